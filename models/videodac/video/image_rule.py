"""video.image: the frames against the picture that the designer expects."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import permutations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from videodac.findings import Finding
from videodac.parts import Format
from videodac.setup import Colour
from videodac.signals import Indices, Mask, Picture
from videodac.tally import Locator, Sighting
from videodac.video.colour import Components, to_components, to_picture
from videodac.video.screen import Screen
from videodac.wording import count_of

# In steps of an 8-bit picture: rounding on both sides, and for YCbCr a matrix in integer arithmetic
_GBR_TOLERANCE, _YCBCR_TOLERANCE = 1.5, 2.5
_TRIAL_ROWS = 48


@dataclass(frozen=True)
class Coding:
    """How the picture travels, and so how exactly it can arrive."""

    colour: Colour
    format: Format
    bus_bits: tuple[int, int, int]

    @cached_property
    def tolerance(self) -> Components:
        """A narrow bus may be off by one of its own steps."""
        gy, _, rpr = self.bus_bits
        bits = {Format.YCBCR422X2: (gy, rpr, rpr), Format.YCBCR422X1: (gy, gy, gy)}.get(
            self.format, self.bus_bits
        )
        least = (_GBR_TOLERANCE if self.colour == "gbr" else _YCBCR_TOLERANCE) / 255
        return np.array([least + (2.0**-count if 0 < count < 8 else 0) for count in bits], np.float32)[
            :, None, None
        ]

    def bounds(self, wanted: Components) -> tuple[Components, Components]:
        """4:2:2 chroma may be any pick or blend of its neighbours."""
        low, high = wanted - self.tolerance, wanted + self.tolerance
        if self.format.group_clocks > 1:
            for bound, extreme in ((low, np.minimum), (high, np.maximum)):
                padded = np.pad(bound[1:], ((0, 0), (0, 0), (2, 2)), "edge")
                for shifted in np.moveaxis(sliding_window_view(padded, 5, axis=2), 3, 0):
                    extreme(bound[1:], shifted, out=bound[1:])
        return low, high


def _differing(shown: Components, bounds: tuple[Components, Components]) -> Mask:
    return np.asarray(((shown < bounds[0]) | (shown > bounds[1])).any(axis=0))


class ImageCheck:
    def __init__(self, image: Picture) -> None:
        self._image = image
        self._bounds: dict[Coding, tuple[Components, Components]] = {}
        self._first: Finding | None = None
        self._count = 0

    def compare(
        self, number: int, shown: Components, coding: Coding, screen: Screen, locate: Locator
    ) -> bool:
        """Whether this is the first frame that differs. In `shown`, the DAC's own white is 1."""
        was_clean = self._first is None
        if shown.shape[1:] != self._image.shape[:2]:
            self._count += 1
            self._first = self._first or self._wrong_size(shown, Sighting(locate(screen.clock_of(0, 0))))
            return was_clean
        if coding not in self._bounds:
            self._bounds = {coding: coding.bounds(to_components(self._image, coding.colour))}
        wrong = _differing(shown, self._bounds[coding])
        if (mode := screen.geometry.shown).half_lines:
            middle = mode.h_total // 2 - mode.h_start
            wrong[0, : middle + mode.h_start + mode.h_front] = wrong[-1, middle - 2 * mode.h_front :] = False
        count = int(np.count_nonzero(wrong))
        self._count += count
        if count and was_clean:
            row, column = divmod(int(wrong.argmax()), wrong.shape[1])
            got = to_picture(shown[:, row : row + 1, column : column + 1], coding.colour)[0, 0]
            measured, expected = (f"#{bytes(pixel).hex()}" for pixel in (got, self._image[row, column]))
            measured = "beyond " * (measured == expected) + measured  # the display clips it
            self._first = Sighting(locate(screen.clock_of(row, column))).finding(
                "video.image",
                f"Frame {number} differs from `image` in {count_of(count, 'pixel')}. "
                f"The first, at x = {column}, y = {row}, is {measured} and should be {expected}.",
                self._explain(shown, coding),
                expected=expected,
                measured=measured,
            )
        return bool(count) and was_clean

    def difference(self, picture: Picture) -> Picture | None:
        if picture.shape != self._image.shape:
            return None
        apart = np.maximum(picture, self._image) - np.minimum(picture, self._image)
        amplified: Picture = np.minimum(apart, 31) * np.uint8(8)
        return amplified

    def findings(self) -> Iterator[Finding]:
        if self._first:
            yield replace(self._first, count=self._count)

    def _wrong_size(self, shown: Components, seen: Sighting) -> Finding:
        measured, expected = (
            f"{width}x{height}" for height, width in (shown.shape[1:], self._image.shape[:2])
        )
        message = f"The frame is {measured}, and `image` is {expected}."
        hint = f"Give an image of {measured}, the mode's active size."
        return seen.finding("video.image", message, hint, expected=expected, measured=measured)

    def _explain(self, shown: Components, coding: Coding) -> str:
        """Try the usual mistakes on a sample of the rows."""
        if not shown.any():
            return "The frame is black. BLANK and SYNC must both be high for the data to show."
        rows = np.unique(np.linspace(0, shown.shape[1] - 1, _TRIAL_ROWS).astype(int))

        def errors(wanted: Components) -> int:
            return int(np.count_nonzero(_differing(shown[:, rows], coding.bounds(wanted))))

        trials = [(errors(wanted), hint) for wanted, hint in self._mistakes(rows, coding)]
        fewest, hint = min(trials, key=lambda trial: trial[0])
        if fewest < 0.25 * errors(to_components(self._image[rows], coding.colour)):
            return hint
        return "Look at the difference in report.html, and at the pixel logic for the place named."

    def _mistakes(self, rows: Indices, coding: Coding) -> Iterator[tuple[Components, str]]:
        """What the rows would look like after each."""
        image, colour = self._image, coding.colour
        right = to_components(image[rows], colour)
        ports = ("gy", "bpb", "rpr")
        if coding.format.group_clocks > 1:
            yield right[[0, 2, 1]], "Cb and Cr are swapped: the first clock with BLANK high must carry Cb."
        for order in list(permutations(range(3)))[1:]:
            moved = " and ".join(port for index, port in enumerate(ports) if order[index] != index)
            yield (
                right[list(order)],
                f"The data on {moved} is swapped: gy takes G or Y, bpb B or Cb, rpr R or Cr.",
            )
        for late in (1, -1, 2, -2, 3, -3, 4, -4):
            way = "late" if late > 0 else "early"
            hint = (
                f"The data is {count_of(abs(late), 'pixel')} {way} against BLANK. Give both the same delay."
            )
            yield np.roll(right, late, axis=2), hint
            hint = f"The picture is {count_of(abs(late), 'row')} {way}. Look at the row that each line reads."
            yield to_components(image[(rows - late) % len(image)], colour), hint
        yield (
            to_components(image[(rows ^ 1) % len(image)], colour),
            "Odd and even rows are swapped: swap the fields.",
        )
        is_luma = np.array([1, colour == "gbr", colour == "gbr"], np.float32)[:, None, None]
        black, span = is_luma * 16 / 255, (224 - 5 * is_luma) / 255
        yield (
            right * span + black,
            "The data is in BT.601's range (64 to 940), but the DAC is in its full range.",
        )
        yield (right - black) / span, "The data is in the full range, but the DAC is in BT.601's (64 to 940)."
        middle = np.array([0, 0.5, 0.5], np.float32)[:, None, None]
        if colour == "gbr":
            for matrix in ("bt601", "bt709"):
                yield to_components(image[rows], matrix) + middle, "The data is YCbCr, but M2 latches GBR."
        else:
            yield to_components(image[rows], "gbr") - middle, "The data is RGB, but M1 and M2 latch YCbCr."
            other: Colour = "bt601" if colour == "bt709" else "bt709"
            hint = f'The data uses the other matrix. Use {colour}, or accept it with `colour = "{other}"`.'
            yield to_components(image[rows], other), hint
