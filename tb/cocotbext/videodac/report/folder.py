"""The output folder: the only place that a check writes to."""

import gc
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Self

from cocotbext.videodac.errors import CheckError
from cocotbext.videodac.report.frames import FrameWriter
from cocotbext.videodac.report.json_report import render_json
from cocotbext.videodac.report.junit import render_junit
from videodac.result import Frame, Result

OUR_FILES = re.compile(r"report\.(json|html)|junit\.xml|frame-\d{4,}(-lm1267)?\.png")
# A user's recording may have either name, so these are told by their headers.
OUR_DUMPS = {"waves.vcd": b"$version videodac ", "design.vcd": b"$scope module videodac_"}
HEADER_BYTES = 4096
PLOT_CACHE = ".matplotlib"


class OutputFolder:
    """A context manager. Entering it removes what an earlier check wrote, and nothing else."""

    def __init__(self, path: Path | str) -> None:
        self.path = Path(path)
        self._frames = FrameWriter(self.path)

    def __enter__(self) -> Self:
        with writing(self.path):
            self.path.mkdir(parents=True, exist_ok=True)
            for file in self.path.iterdir():
                if OUR_FILES.fullmatch(file.name) or is_our_dump(file):
                    file.unlink(missing_ok=True)
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        self._frames.close()
        if failure is None:
            with writing(self.path):
                self._frames.wait()

    def add_frame(self, frame: Frame) -> None:
        with writing(self.path):
            self._frames.add(frame)

    def write_reports(self, result: Result, *, title: str, html: bool = True) -> None:
        with writing(self.path):
            self._frames.wait()
            frames = self._frames.files
            (self.path / "report.json").write_text(render_json(result, title, frames), "utf-8")
            (self.path / "junit.xml").write_text(render_junit(result, title), "utf-8")
            if html:
                with _without_garbage_collection():
                    _load_matplotlib(self.path / PLOT_CACHE)
                    from cocotbext.videodac.report.page import render_page

                    (self.path / "report.html").write_text(render_page(result, title, frames), "utf-8")


def is_our_dump(file: Path) -> bool:
    if file.name not in OUR_DUMPS or not file.is_file():
        return False
    with file.open("rb") as dump:
        header = dump.read(HEADER_BYTES)
    return not header or OUR_DUMPS[file.name] in header


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turns a full disk or a missing permission into a `CheckError`."""
    try:
        yield
    except OSError as error:
        cause = (
            "it is a file, not a folder" if isinstance(error, FileExistsError) else error.strerror or error
        )
        raise CheckError(f"Cannot write the results here: {cause}.", error.filename or path) from None


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """matplotlib makes so many lasting objects that looking for garbage among them takes a tenth of its time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def _load_matplotlib(cache: Path) -> None:
    """Its first import writes a list of fonts, by default under the home folder.

    The browser sets the plots' text, so the system's fonts need not be searched either.
    """
    settings = {"MPLCONFIGDIR": str(cache), "MPL_IGNORE_SYSTEM_FONTS": "1"}
    before = {name: os.environ[name] for name in settings if name in os.environ}
    os.environ.update(settings)
    try:
        import matplotlib.font_manager  # noqa: F401
    finally:
        for name in settings:
            del os.environ[name]
        os.environ.update(before)
