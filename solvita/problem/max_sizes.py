"""The largest texts, and the largest time and memory limits, that Solvita accepts."""

from solvita.core.text import MB

PAGE_LIMIT = 20 * MB
"""A page, a paste or a Competitive Companion message."""
STATEMENT_LIMIT = 1 * MB
MAX_TIME_MS = 3_600_000
MAX_MEMORY_MB = 1 << 20
ARCHIVE_LIMIT = 2048 * MB
"""All the files of a zip archive, unpacked."""
ARCHIVE_FILES = 20_000
ARCHIVE_RATIO = 200
ARCHIVE_RATIO_FROM = 64 * MB
"""Up to this size any ratio is allowed: a test that repeats one number shrinks a thousandfold."""
