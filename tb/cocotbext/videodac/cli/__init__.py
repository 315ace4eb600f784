"""The `videodac` command. Each subcommand imports what it needs only when it runs."""

import argparse
import os
import sys
from collections.abc import Sequence

from cocotbext.videodac.cli import check, demo, execute, hdl, init, levels, modes, rules, signals
from cocotbext.videodac.errors import CheckError

CANNOT_CHECK = 2
_INTERRUPTED, _BROKEN_PIPE = 130, 141  # as a shell reports SIGINT and SIGPIPE


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"videodac {version('videodac')}")
        parser.exit()


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="videodac",
        description="Check an FPGA's video driver against the THS8133, THS8134, THS8135 and LM1267.",
        epilog="Exit status: 0 no error was found, 1 an error was found, 2 the check could not be made.",
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="print the version")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in (check, init, demo, signals, levels, modes, rules, hdl, execute):
        command.add_parser(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    # The arrays are small, and idle BLAS threads would only take a core from the simulator.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="replace")
    args = build_parser().parse_args(argv)
    try:
        return int(args.run(args))
    except CheckError as error:
        return _refuse(str(error))
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _BROKEN_PIPE
    except OSError as error:
        return _refuse(f"{error.filename}: {error.strerror}." if error.filename else str(error))
    except MemoryError:
        return _refuse("There is not enough memory for this check.")
    except KeyboardInterrupt:
        return _INTERRUPTED
    except Exception as error:  # a crash must not look like exit status 1, "an error was found"
        if os.environ.get("VIDEODAC_DEBUG"):
            raise
        return _refuse(
            f"videodac itself failed, with {error!r}. VIDEODAC_DEBUG=1 shows where; please report it."
        )


def _refuse(message: str) -> int:
    from cocotbext.videodac.report.console import harmless

    print(f"videodac: {harmless(message)}", file=sys.stderr)
    return CANNOT_CHECK
