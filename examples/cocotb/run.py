"""cocotb's Python runner: `python run.py icarus`, or `videodac exec python run.py verilator`."""

import sys
from pathlib import Path

from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner

from cocotbext.videodac import hdl_sources

here = Path(__file__).resolve().parent
probe = [file for file in hdl_sources("sim") if file.stem == "videodac_probe"]
runner = get_runner(sys.argv[1] if len(sys.argv) > 1 else "icarus")
runner.build(sources=[*probe, here / "vga_tb.v", here.parent / "vga/vga_driver.v"], hdl_toplevel="vga_tb")
tests, failures = get_results(runner.test(test_module="test_vga", hdl_toplevel="vga_tb"))
sys.exit(failures > 0 or tests == 0)
