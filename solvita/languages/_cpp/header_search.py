"""Where an #include looks for its file."""

from solvita.languages._files import MAIN, FileFinder

BIG_HEADER = "bits/stdc++.h"


def find_header(header: str, includer: str, finder: FileFinder) -> str | None:
    """The name of the file that `header`, with its quotes or brackets, stands for. None leaves it to the compiler."""
    path = header[1:-1].replace("\\", "/")
    # Users of clang keep a copy of this one, which is not meant for g++.
    if path == BIG_HEADER:
        return None
    places = finder.in_include_folders(path)
    if header.startswith('"'):
        places.insert(0, finder.beside(includer, path))
    # As with `-I .`, the usual way to use the AtCoder Library. But an executable called `queue` is not <queue>.
    if "/" in path or header.startswith('"'):
        places.append(finder.beside(MAIN, path))
    return finder.first(places)
