"""`videodac demo`"""

from __future__ import annotations

import argparse

from cocotbext.videodac.cli import check


def add_parser(commands: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = commands.add_parser("demo", help="check a bundled 720p driver, and write its picture and report")
    check.add_options(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from cocotbext.videodac.hdl_files import DEMO_BENCH

    print(f"The demo's bench file is {DEMO_BENCH}")
    args.bench = DEMO_BENCH
    return check.run(args)
