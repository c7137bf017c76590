"""Runs before each PyPy program, and keeps `sys.setrecursionlimit` from ending it.

PyPy at once allocates a table for the whole depth that it is asked for: 1.3 GB for the usual million. So the depth is
cut to one whose table fits the memory limit. A recursion that really went deeper would not fit it either.
"""

import sys

TABLE_BYTES_A_CALL = 1400
_set_limit = sys.setrecursionlimit


def setrecursionlimit(limit: int, /) -> None:
    import resource

    memory_limit, _ = resource.getrlimit(resource.RLIMIT_STACK)
    _set_limit(min(limit, memory_limit // TABLE_BYTES_A_CALL))


sys.setrecursionlimit = setrecursionlimit
