"""The shapes of drawings as pages of a PDF (ISO 32000-1, chapters 7 and 8), for Typst to place.

Typst copies the points of a PDF as they are. Those of an SVG it would read, outline, write and
compress again, which takes as long as the rest of a report.
"""

import re
import zlib
from collections.abc import Sequence
from functools import cache
from itertools import accumulate, chain, pairwise

import numpy as np
from numpy.typing import NDArray

from petro.base.arrays import Array
from petro.drawing.shapes import DASH_PATTERNS, Drawing, Path, Spots
from petro.drawing.style import MILLIMETRES_PER_POINT

# Whole numbers of this fine unit are quick to write and keep the PDF small.
UNITS_PER_MILLIMETRE = 50
# Points that lie farther off the page than this many millimetres are drawn in to it.
FARTHEST = 1e4
_PAGE = 300 * UNITS_PER_MILLIMETRE
_GROUP = re.compile(rb"(/Shapes \d+ 0 R>>>>)/Group<<[^<>]*>>")
_LIFT = np.array([np.nan])


def shapes_pdf(drawings: Sequence[Drawing]) -> bytes:
    """Each drawing, without its labels, on a page of its own size."""
    numbers = range(3, 3 + 3 * len(drawings), 3)
    kids = "".join(f"{number} 0 R " for number in numbers)
    return _file(
        b"<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Kids[{kids}]/Count {len(drawings)}>>".encode(),
        *chain.from_iterable(map(_page, drawings, numbers)),
    )


def _page(drawing: Drawing, number: int) -> tuple[bytes, bytes, bytes]:
    """Three objects from ``number`` on: a page, its content, and the form that this calls.

    Typst unpacks and packs again a page's own content, but not a form.
    """
    traced = zip(drawing.shapes, _outlines(drawing.shapes), strict=True)
    painted = b"".join(_painted(shape, outline) for shape, outline in traced if outline)
    opacities = dict.fromkeys(f"{shape.opacity:.3f}" for shape in drawing.shapes)
    states = "".join(f"/O{one}<</ca {one}/CA {one}>>" for one in opacities)
    across, down = _units(drawing.width), _units(drawing.height)
    scale = 1 / (UNITS_PER_MILLIMETRE * MILLIMETRES_PER_POINT)
    return (
        f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 {across * scale:.4f} {down * scale:.4f}]"
        f"/Contents {number + 1} 0 R/Resources<</XObject<</Shapes {number + 2} 0 R>>>>>>".encode(),
        _stream("", f"{scale:.8f} 0 0 {-scale:.8f} 0 {down * scale:.4f} cm/Shapes Do".encode()),
        _stream(
            f"/Subtype/Form/BBox[0 0 {across} {down}]/Resources<</ExtGState<<{states}>>>>",
            b"1 j\n" + painted,  # With round corners.
        ),
    )


def ungrouped(document: bytes) -> bytes:
    """Typst's PDF, with blanks for the transparency group that it puts round each page of shapes.

    A reader paints a group off the page, where thin lines blur, and a printer may make it a bitmap.
    """
    return _GROUP.sub(lambda found: found[1].ljust(len(found[0])), document)


def _stream(entries: str, content: bytes) -> bytes:
    packed = zlib.compress(content, zlib.Z_BEST_SPEED)
    head = f"<<{entries}/Filter/FlateDecode/Length {len(packed)}>>".encode()
    return b"%b\nstream\n%b\nendstream" % (head, packed)


def _file(*objects: bytes) -> bytes:
    """Objects numbered from 1, the catalogue, with the table of where each starts."""
    parts = [b"%PDF-1.4\n", *(b"%d 0 obj\n%b\nendobj\n" % one for one in enumerate(objects, 1))]
    *starts, end = accumulate(map(len, parts))
    table = "".join(f"{start:010} 00000 n \n" for start in starts)
    trailer = f"trailer\n<</Size {len(parts)}/Root 1 0 R>>\nstartxref\n{end}\n%%EOF\n"
    return b"".join([*parts, f"xref\n0 {len(parts)}\n{0:010} 65535 f \n{table}{trailer}".encode()])


def _units(millimetres: float) -> int:
    return round(millimetres * UNITS_PER_MILLIMETRE)


def _listed(lengths: Sequence[float]) -> str:
    return " ".join(str(_units(length)) for length in lengths)


@cache
def _numerals() -> NDArray[np.bytes_]:
    """Every coordinate on a page, and a space. To look one up is far quicker than to spell it."""
    return np.array([b"%d " % number for number in range(_PAGE)], "S8")


def _spelt(millimetres: Array) -> NDArray[np.bytes_]:
    units = np.rint(millimetres.clip(-FARTHEST, FARTHEST) * UNITS_PER_MILLIMETRE).astype(int)
    words = _numerals().take(units, mode="clip")
    beyond = (units < 0) | (units >= _PAGE)
    words[beyond] = [b"%d " % number for number in units[beyond].tolist()]
    return words


def _outlines(shapes: Sequence[Path | Spots]) -> list[bytes]:
    """The moves (m) and lines (l) of each shape. Most are short, so all are spelt at once."""
    pens = [(shape.x, shape.y) if isinstance(shape, Path) else _stubs(shape) for shape in shapes]
    x, y = (
        np.concatenate([_LIFT, *(part for pen in pens for part in (pen[axis], _LIFT))])
        for axis in (0, 1)
    )
    is_live = np.isfinite(x) & np.isfinite(y)
    live = np.flatnonzero(is_live)
    steps = np.empty(len(live), [("x", "S8"), ("y", "S8"), ("operator", "S2")])
    steps["x"], steps["y"] = _spelt(x[live]), _spelt(y[live])
    steps["operator"] = np.where(is_live[live - 1], b"l ", b"m ")
    ends = live.searchsorted(list(accumulate((len(pen[0]) + 1 for pen in pens), initial=0)))
    return [steps[start:end].tobytes().translate(None, b"\0") for start, end in pairwise(ends)]


def _stubs(spots: Spots) -> tuple[Array, Array]:
    """Each dot is a line one unit long with round ends, which is far lighter than a circle."""
    x = np.rint(spots.x * UNITS_PER_MILLIMETRE)[:, None] + [0, 1, np.nan]
    return x.ravel() / UNITS_PER_MILLIMETRE, spots.y.repeat(3)


def _painted(shape: Path | Spots, outline: bytes) -> bytes:
    """An outline, stroked (S) or filled (f) in a graphics state of its own (q to Q)."""
    state, colour, paint = f"q/O{shape.opacity:.3f} gs", _rgb(shape.colour), b"S"
    if isinstance(shape, Spots):
        state += f" {colour} RG {_units(shape.size)} w 1 J"
    elif shape.width is None:
        state, paint = f"{state} {colour} rg", b"f"
    else:
        state += f" {colour} RG {_units(shape.width)} w[{_listed(DASH_PATTERNS[shape.dash])}]0 d"
    if isinstance(shape, Path) and shape.clip:
        state += f" {_listed(shape.clip)} re W n"
    return b"%b\n%b%b Q\n" % (state.encode(), outline, paint)


@cache
def _rgb(colour: str) -> str:
    return " ".join(f"{channel / 255:.5f}" for channel in bytes.fromhex(colour.removeprefix("#")))
