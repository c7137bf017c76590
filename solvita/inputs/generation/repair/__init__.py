"""Changes drawn values until they meet their `require` lines, where drawing again seldom would."""
