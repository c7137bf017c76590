import sys
from pathlib import Path

given, _, output = (Path(name).read_text() for name in sys.argv[1:])
print(100 if sum(map(int, output.split())) == int(given) else 0)
