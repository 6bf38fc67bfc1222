"""A report as a list of blocks, and its way to a PDF.

The blocks reach the Typst template as JSON data, so no text can act as markup::

    write_pdf(path, "Thermal test", well.name, [
        Facts([("Conductivity", "2.92 W/(m·K)"), ("Skin", "−0.4")]),
        Heading("The fit"),
        Row([Picture(record_chart, "The record."), Picture(semilog_chart, "The straight line.")]),
        Table(["Period", "Rate\\nm³/d"], [["1", "52.6"], ["2", "10.7"]], align="lr"),
        *parameter_blocks(parameters),
        *note_blocks(notes),
    ])
"""

import io
import json
import shutil
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields, is_dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np
import typst

from petro.base.version import __version__
from petro.drawing import style
from petro.drawing.chart import Chart
from petro.drawing.fonts import fonts_for
from petro.drawing.shapes import Drawing, printable
from petro.drawing.shapes_pdf import shapes_pdf, ungrouped

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TEMPLATE_COLOURS = ("INK", "NAVY", "GREY", "RULE", "GRID", "BLUE", "RED")


@dataclass(frozen=True)
class Heading:
    """A heading of level 1 or 2. It stays on the page of the block that follows it."""

    text: str
    level: Literal[1, 2] = 1


@dataclass(frozen=True)
class Paragraph:
    """Running text; ``small`` for the fine print under a table."""

    text: str
    small: bool = False


@dataclass(frozen=True)
class Table:
    """Cells of text under a header, which repeats when the table runs over a page.

    A second line in a header (after ``\\n``) is set lighter, for the unit. ``align`` has a letter
    for each column: ``l`` left, ``r`` right, or ``w`` for prose that wraps in the room left over.
    By default the first column is left and the others right. ``strong`` rows are bold.
    """

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    align: str = ""
    strong: Sequence[int] = ()


@dataclass(frozen=True)
class Facts:
    """Pairs of label and value, set in columns."""

    items: Sequence[tuple[str, str]]
    columns: int = 2


@dataclass(frozen=True)
class Headlines:
    """Up to five results in large type, each a label, a value and a line of detail."""

    items: Sequence[tuple[str, str, str]]


@dataclass(frozen=True)
class Callout:
    """A box that stands out, with one text or a list of them."""

    text: str | Sequence[str]
    level: Literal["info", "warning"] = "info"
    title: str = ""


@dataclass(frozen=True)
class Picture:
    """A chart, a drawing of tracks or a matplotlib figure, at its own size if that fits."""

    content: "Chart | Drawing | Figure"
    caption: str = ""


@dataclass(frozen=True)
class Row:
    """Blocks side by side in equal columns; more than ``columns`` of them start another row."""

    blocks: Sequence["Block"]
    columns: int = 2


@dataclass(frozen=True)
class Column:
    """Blocks one above another, as one cell of a Row."""

    blocks: Sequence["Block"]


@dataclass(frozen=True)
class PageBreak:
    """Start a new page, unless one has just begun."""


Block: TypeAlias = (
    Heading | Paragraph | Table | Facts | Headlines | Callout | Picture | Row | Column | PageBreak
)


def write_pdf(
    path: Path,
    title: str,
    subtitle: str,
    blocks: Iterable[Block],
    credit: str | None = None,
    paper: style.Paper = style.A4,
) -> set[str]:
    """Write a report, and return the letters in it that no font has.

    The title and subtitle open page one and head every later page. ``credit``, the recipe's
    ``report.credit``, is printed in the footer.
    """
    content = {
        "title": title,
        "subtitle": subtitle,
        "credit": credit or "",
        "maker": f"petro {__version__}",
        "font": style.FONT,
        "paper": {"width": paper.width, "height": paper.height, "picture": paper.picture_height},
        "colours": {name.lower(): getattr(style, name) for name in _TEMPLATE_COLOURS},
        "blocks": list(blocks),
    }
    return _compile(path, "template.typ", content)


def write_drawing(
    path: Path, drawing: Drawing, title: str, credit: str, pixels_per_inch: float | None = None
) -> set[str]:
    """Write one drawing at its own size, as .pdf or .png; return the letters that no font has."""
    content = {"picture": Picture(drawing), "title": printable(title), "credit": printable(credit)}
    look = {"font": style.FONT, "navy": style.NAVY, "grey": style.GREY}
    return _compile(path, "drawing.typ", content | look, pixels_per_inch)


def _compile(
    path: Path, template: str, content: dict[str, Any], pixels_per_inch: float | None = None
) -> set[str]:
    drawings: list[Drawing] = []
    data = json.dumps(_as_data(content, drawings), ensure_ascii=False, default=np.generic.item)
    fonts, missing = fonts_for(data)
    options: dict[str, Any] = {"format": path.suffix[1:], "ppi": pixels_per_inch, "pdf_tags": False}
    # Typst takes what is not text only from a file in the template's folder.
    with TemporaryDirectory(dir=path.parent) as folder:
        for name in (template, "picture.typ"):
            shutil.copyfile(Path(__file__).with_name(name), Path(folder, name))
        Path(folder, "shapes.pdf").write_bytes(shapes_pdf(drawings))
        source = Path(folder, template)
        made = typst.compile(source, font_paths=fonts, sys_inputs={"content": data}, **options)
    path.write_bytes(ungrouped(made))
    return missing


def _as_data(value: Any, drawings: list[Drawing]) -> Any:
    """Blocks as JSON values. Those that are drawings are added to ``drawings``."""
    if isinstance(value, str):
        return value if value.isprintable() else "\n".join(map(printable, value.split("\n")))
    if isinstance(value, Picture):
        caption = printable(value.caption)
        return {"kind": "Picture", "caption": caption, **_render(value.content, drawings)}
    if is_dataclass(value):
        content = {field.name: getattr(value, field.name) for field in fields(value)}
        return {"kind": type(value).__name__, **_as_data(content, drawings)}
    if isinstance(value, dict):
        return {key: _as_data(item, drawings) for key, item in value.items()}
    return [_as_data(item, drawings) for item in value] if isinstance(value, Iterable) else value


def _render(content: "Chart | Drawing | Figure", drawings: list[Drawing]) -> dict[str, Any]:
    """A picture's size in millimetres, and its labels and page of shapes, or a figure's SVG."""
    if isinstance(content, Chart):
        content = content.draw()
    if isinstance(content, Drawing):
        drawings.append(content)
        labels = [label._replace(text=printable(label.text)) for label in content.labels]
        return {"size": [content.width, content.height], "page": len(drawings), "labels": labels}
    svg = io.StringIO()
    with style.matplotlib_style():
        content.savefig(svg, format="svg", metadata={"Date": None})
    inches = content.get_size_inches()
    return {"size": (inches * style.MILLIMETRES_PER_INCH).tolist(), "svg": svg.getvalue()}
