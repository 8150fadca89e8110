"""Texts that are hard to carry from VBA to Python."""

from xlgini.hosts.packed import SEPARATOR

# The halves of a surrogate pair, side by side in two cells, must not become one character.
_JOINABLE = ["a\0b", "\0", "x\ud83d", "\ude00y", "😀", "\r\n\t,;|\x1e\ufeff\uffff", "é" * 32_767, " "]
AWKWARD_TEXTS = [_JOINABLE, [*_JOINABLE, f"a{SEPARATOR}b", SEPARATOR]]
