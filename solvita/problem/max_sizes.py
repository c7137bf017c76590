"""The largest texts, and the largest time and memory limits, that Solvita accepts."""

from solvita.core.text import MB

PAGE_LIMIT = 20 * MB
"""A page, a paste or a Competitive Companion message."""
STATEMENT_LIMIT = 1 * MB
MAX_TIME_MS = 3_600_000
MAX_MEMORY_MB = 1 << 20
