"""Verilator's lint, with every warning on, over each top module of hdl/ and of the examples."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from cocotbext.videodac.errors import CheckError
from cocotbext.videodac.hdl_files import hdl_sources
from cocotbext.videodac.simulators.verilator import Verilator

ROOT = Path(__file__).resolve().parents[1]
_VERILOG_2005 = ("--default-language", "1364-2005")
_SYNTHESIZABLE = {
    "ths8133": [""],
    "ths8134": ["-GREV_B=0", "-GREV_B=1"],
    "ths8135": [""],
    "lm1267": ["-GCLK_HZ=1500000", "-GCLK_HZ=50000000", "-GCLK_HZ=400000000"],
    "videodac_i2c_target": ["-GADDRESS=7'h20"],
}
_SIMULATION_ONLY = {
    "ths8133_volts": [""],
    "ths8134_volts": [""],
    "ths8135_volts": [""],
    "videodac_dac_harness": ["-GPART=8133", "-GPART=8134", "-GPART=8135"],
    "videodac_lm1267_harness": [""],
}


def lint_runs(examples: Path = ROOT / "examples") -> Iterator[tuple[str, list[str | Path]]]:
    """A name and Verilator's arguments for each run."""
    for tops, flags, sources in (
        (_SYNTHESIZABLE, _VERILOG_2005, hdl_sources()),
        (_SIMULATION_ONLY, ("--timing",), hdl_sources("dac", "i2c", "sim")),
    ):
        for top, settings in tops.items():
            for setting in settings:
                yield f"{top} {setting}", ["--top-module", top, *setting.split(), *flags, *sources]
    files = sorted(file for file in examples.rglob("*") if _is_source(file))
    for file in files:
        # Examples borrow modules from each other; those in a file's own folder come first.
        folders = dict.fromkeys(
            [file.parent, *(other.parent for other in (*files, *hdl_sources("dac", "i2c", "sim")))]
        )
        search = [word for folder in folders for word in ("-y", str(folder))]
        yield str(file.relative_to(examples.parent)), ["--timing", "--timescale", "1ns/1ps", *search, file]


def _is_source(file: Path) -> bool:
    made_by_a_run = any(re.fullmatch("sim_build|build|videodac-out", part) for part in file.parts[-4:])
    return file.suffix in (".v", ".sv") and not made_by_a_run


def main() -> int:
    verilator = Verilator()
    runs, failed = list(lint_runs()), 0
    for name, arguments in runs:
        clean, log = verilator.run("--lint-only", "-Wall", "--quiet", *arguments)
        if not clean:
            failed += 1
            print(f"{name.strip()}:\n{log}")
    print(f"Verilator's lint: {len(runs) - failed} of {len(runs)} tops are clean.")
    return 1 if failed else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except CheckError as error:
        sys.exit(str(error))
