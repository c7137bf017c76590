"""How the store compresses its larger texts."""

import zlib


def pack(text: str) -> bytes:
    return zlib.compress(text.encode(errors="surrogatepass"), 3)


def unpack(packed: bytes) -> str:
    return zlib.decompress(packed).decode(errors="surrogatepass")
