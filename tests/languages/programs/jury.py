import sys
from pathlib import Path

args = sys.argv[1:]
if len(args) == 2:
    print("double", 76 + int(args[0]) % 2)
    sys.exit()
n = int((Path(args[0]).read_text() if args else input()).split()[1])
if not args:
    sys.exit(n > 99)
if len(args) == 4:
    print("double", n, flush=True)
sys.exit(42 if sys.stdin.readline().strip() == str(2 * n) else 43)
