"""The rules. Importing a module adds its rules; where two match equally far, the earlier one is tried first."""

from importlib import import_module

for _module in ("phrases", "lines", "queries", "values", "strings", "bounds", "traits", "graphs", "remarks"):
    import_module(f"{__name__}.{_module}")
