"""The helpers of cpp.py. Those that deal with the preprocessor and with g++ serve C as well."""
