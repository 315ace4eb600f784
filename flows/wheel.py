"""Builds the wheel, installs it in a clean environment, and uses it as a new user would."""

import os
import shutil
import stat
import subprocess
import sys
import venv
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parents[1]
DIST_DIR = ROOT / "build" / "dist"


def _run(*command: str | Path, folder: Path) -> None:
    """Without the checkout's environment or cache, and without activating the new one."""
    print("$", *(Path(word).name if isinstance(word, Path) else word for word in command), flush=True)
    dropped = ("VIDEODAC_CACHE", "VIRTUAL_ENV", "PYTHONPATH", "MAKEFLAGS", "SIM", "WAVES")
    environment = {name: value for name, value in os.environ.items() if name not in dropped}
    run = subprocess.run(
        command, cwd=folder, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    if run.returncode:
        sys.exit(f"{run.stdout}\nThat failed with status {run.returncode}.")


def _contents(folder: Path) -> dict[Path, int]:
    files = (file for file in folder.rglob("*") if file.is_file() and file.suffix != ".pyc")
    return {file: file.stat().st_mtime_ns for file in files}


def _set_writable(folder: Path, writable: bool) -> None:
    for file in (folder, *folder.rglob("*")):
        if not file.is_symlink():
            mode = file.stat().st_mode
            file.chmod(mode | stat.S_IWUSR if writable else mode & ~0o222)


def _use(home: Path, wheel: Path) -> None:
    scripts, work = home / "env" / "bin", home / "work"
    venv.create(scripts.parent, with_pip=True)
    for example in ("cocotb", "vga"):
        shutil.copytree(ROOT / "examples" / example, work / example)
    install: list[str | Path] = [scripts / "pip", "install", "--no-compile", "-c", ROOT / "constraints.txt"]
    _run(*install, wheel, folder=work)

    package = next(scripts.parent.glob("lib/*/site-packages/cocotbext"))
    _set_writable(scripts.parent, False)
    before = _contents(package)
    try:
        _run(scripts / "videodac", "demo", folder=work)
        _run(scripts / "videodac", "init", "vga/vga_driver.v", "--clock", "25.175 MHz", folder=work)
        _run(scripts / "videodac", "check", "bench.toml", "--strict", "--no-html", folder=work)
        for flow in (("make", "SIM=verilator"), ("python", "run.py", "icarus")):
            shutil.rmtree(work / "cocotb" / "sim_build", ignore_errors=True)
            _run(scripts / "videodac", "exec", *flow, folder=work / "cocotb")
    finally:
        _set_writable(scripts.parent, True)
    if _contents(package) != before:  # root can write whatever the modes say
        sys.exit("Using videodac changed its installed files.")

    _run(*install, "--force-reinstall", "--no-deps", f"git+{ROOT.as_uri()}", folder=work)
    _run(scripts / "videodac", "demo", "--no-html", folder=work)


def main() -> None:
    shutil.rmtree(DIST_DIR, ignore_errors=True)
    _run(Path(sys.executable), "-m", "build", "--outdir", DIST_DIR, folder=ROOT)
    wheel = next(DIST_DIR.glob("*.whl"))
    with TemporaryDirectory() as home:
        _use(Path(home), wheel)
    print(f"{wheel.relative_to(ROOT)} and the git URL both give a working videodac.")


if __name__ == "__main__":
    main()
