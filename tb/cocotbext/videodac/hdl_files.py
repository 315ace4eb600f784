"""Where the Verilog is, in a wheel or in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
HDL_DIR = _PACKAGE / "hdl" if (_PACKAGE / "hdl").is_dir() else _PACKAGE.parents[2] / "hdl"


def hdl_sources(*folders: str) -> list[Path]:
    """The Verilog files of the named folders ("dac", "i2c", "sim"); by default the synthesizable ones."""
    return [file for folder in folders or ("dac", "i2c") for file in sorted((HDL_DIR / folder).glob("*.v"))]
