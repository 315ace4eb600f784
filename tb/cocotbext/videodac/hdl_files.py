"""Where the Verilog is, in a wheel or in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE if (_PACKAGE / "hdl").is_dir() else _PACKAGE.parents[2]
HDL_DIR = _ROOT / "hdl"
DEMO_BENCH = _ROOT / "examples" / "hd720p" / "bench.toml"


def hdl_sources(*folders: str) -> list[Path]:
    """The Verilog files of the named folders ("dac", "i2c", "sim"); by default the synthesizable ones."""
    return [file for folder in folders or ("dac", "i2c") for file in sorted((HDL_DIR / folder).glob("*.v"))]
