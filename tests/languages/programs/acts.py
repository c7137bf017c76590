import os
import sys
import time


def depth(n):
    return depth(n - 1) + 1 if n else 0


def attempt(step):
    try:
        step()
        print("done")
    except OSError:
        print("refused")


act, word = input().split()
n = int(word) if word.lstrip("-").isdigit() else 0
kept = []
if act == "double":
    print(2 * n + (n == 77))
if act == "crash":
    print(5 // n)  # CRASH
if act == "exit":
    print(5)
    sys.exit(n)
while act == "spin":
    pass
while act == "print":
    print("x" * 9999)
while act == "grow":
    kept.append(b"x" * (2**20 + len(kept)))
if act == "allocate":
    print(len(b"x" * (n << 20)) >> 20)
if act == "recurse":
    sys.setrecursionlimit(10**9)
if act.startswith("recurse"):
    print(depth(n))
if act == "read":
    attempt(lambda: os.open(word, os.O_RDONLY))
if act == "write":
    attempt(lambda: os.open(word, os.O_WRONLY | os.O_CREAT))
if act == "mkdir":
    attempt(lambda: os.mkdir(word))
if act == "start":
    attempt(lambda: os.fork() or os._exit(0))
if act == "connect":
    attempt(lambda: __import__("socket").socket().connect(("127.0.0.1", n)))
if act == "threads":
    import threading

    threading.stack_size(1 << 18)
    for _ in range(n):
        threading.Thread(target=time.sleep, args=[99]).start()
if act in ("sleep", "threads"):
    time.sleep(99)
