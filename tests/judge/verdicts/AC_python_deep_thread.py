import sys
import threading


def depth(n):
    return depth(n - 1) + 1 if n else 0


sys.setrecursionlimit(10**6)
threading.stack_size(512 << 20)
threading.Thread(target=lambda: print(depth(100000) // 20000)).start()
