"""Running the programs that a build needs."""

import os
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path

from cocotbext.videodac.errors import CheckError


class MissingTool(CheckError):
    """A simulator or compiler is absent or too old. The message is one line, and says what to install."""


def require(program: str, advice: str) -> Path:
    found = shutil.which(program)
    if found is None:
        raise MissingTool(f"{program} was not found. {advice}")
    return Path(found).absolute()


def fingerprint(program: Path) -> str:
    """Changes whenever the program is replaced, and costs no process."""
    status = program.stat()
    return f"{program.resolve()} {status.st_size} {status.st_mtime_ns}"


def run_tool(
    command: Sequence[str | Path], folder: Path | None = None, env: Mapping[str, str] | None = None
) -> tuple[bool, str]:
    """Whether it succeeded, and all that it printed. Its temporary files stay in `folder`."""
    scratch = {} if folder is None else dict.fromkeys(("TMPDIR", "TMP", "TEMP"), ".")
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            env={**os.environ, **scratch, **(env or {})},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            check=False,
        )
    except OSError as error:
        raise MissingTool(f"{command[0]} does not start ({error.strerror}). Install it again.") from None
    return done.returncode == 0, done.stdout.decode(errors="replace")
