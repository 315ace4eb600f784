"""Users' names and values as Verilog text."""

import re

_NUMBER = re.compile(r"-?\d*\s*'[sS]?([bB][01xzXZ_]+|[oO][0-7_]+|[dD][\d_]+|[hH][\da-fA-FxzXZ_]+)")
_INTEGER_BITS = 32


def escaped(name: str) -> str:
    """The same identifier to Verilog, whatever it holds and even if it is a keyword."""
    return f"\\{name} "


def escaped_path(path: str) -> str:
    """A dotted path, whose levels may have an index."""
    levels = (level.partition("[") for level in path.split("."))
    return ".".join(escaped(name) + bracket + index for name, bracket, index in levels)


def in_ascii(text: str, also: str = "") -> str:
    """For the inside of a string: other bytes, and those of `also`, become octal escapes."""
    plain = set(range(0x20, 0x7F)).difference(also.encode())
    return "".join(chr(byte) if byte in plain else f"\\{byte:03o}" for byte in text.encode(errors="replace"))


def literal(value: int | float | str) -> str:
    """A parameter's value. Text is a string, unless it is a number like 8'hFF."""
    if isinstance(value, str):
        return value if _NUMBER.fullmatch(value) else '"' + in_ascii(value, also='"\\') + '"'
    if isinstance(value, int) and value.bit_length() >= _INTEGER_BITS:
        return f"{'-' if value < 0 else ''}{value.bit_length() + 1}'sd{abs(value)}"
    return repr(value)
