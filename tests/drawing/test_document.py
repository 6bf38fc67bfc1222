"""Where shapes, labels and the cells of tables land on the page."""

import re

import numpy as np
import pytest
from pypdf import PdfReader

from petro.drawing.document import Picture, Table, write_drawing, write_pdf
from petro.drawing.shapes import Drawing, Label

POINTS_PER_MILLIMETRE = 72 / 25.4
ZERO = 1303 / 2048  # The width of a digit of DejaVu Sans, in ems.


def first_page(path, *blocks):
    write_pdf(path / "report.pdf", "Title", "", blocks)
    return PdfReader(path / "report.pdf", strict=True).pages[0]


def places(page):
    """The start of each run of text, in millimetres from the top left corner."""
    found, state = {}, {}

    def note(operator, _, matrix, __):
        if operator in (b"Tj", b"TJ"):
            state["at"] = np.array([matrix[4], page.mediabox.height - matrix[5]])

    def name(text, *_):
        if text.strip():
            found[text.strip()] = state["at"] / POINTS_PER_MILLIMETRE

    page.extract_text(visitor_operand_after=note, visitor_text=name)
    return found


def test_points_on_and_off_the_page(tmp_path):
    """They are in fiftieths of a millimetre, and are painted straight on the page."""
    drawing = Drawing(100, 100)
    drawing.line([0, 1.5, np.nan, -2, 1e9], [299.98, 300, 1, 0.02, -1e9], "#000000")
    drawing.line([np.nan], [1], "#000000")
    drawing.spots([1, np.nan, 400], [2, 3, -4], "#000000", 1.0)
    page = first_page(tmp_path, Picture(drawing), Picture(Drawing(10, 10)))
    picture, _ = (one.get_object() for one in page["/Resources"]["/XObject"].values())
    assert "/Group" not in picture
    assert re.findall(b"\n(.*) S", picture["/Resources"]["/XObject"]["/Shapes"].get_data()) == [
        b"0 14999 m 75 15000 l -100 1 m 500000 -500000 l",
        b"50 100 m 51 100 l 20000 -200 m 20001 -200 l",
    ]


def test_labels_lie_at_their_anchors_on_one_line(tmp_path):
    size, long = 10 * POINTS_PER_MILLIMETRE, "#a [long] $name$ " * 9  # An em is 10 mm.
    labels = [
        Label(30, 10, "11", size, anchor="start"),
        Label(30, 30, "22", size),
        Label(30, 50, "33", size, anchor="end"),
        Label(np.int64(30), 70, "44", size, upright=np.True_),
        Label(5, 90, long, anchor="start"),
    ]
    write_drawing(tmp_path / "log.pdf", Drawing(60, 100, labels=labels), "", "")
    found = places(PdfReader(tmp_path / "log.pdf").pages[0])
    assert long.strip() in found
    assert found["11"][0] == pytest.approx(35, abs=0.01)
    moves = np.array([found[text] - found["11"] for text in ("22", "33", "44")])
    expected = [[-10 * ZERO, 20], [-20 * ZERO, 40], [3.6, 56.4 + 10 * ZERO]]
    assert moves == pytest.approx(np.array(expected), abs=0.01)


@pytest.mark.parametrize("align", ["lrr", "wrrrrrr", "lrlrw", "wrw"])
def test_a_table_of_given_sizes_is_as_typst_would_size_it(tmp_path, align):
    """A second line in its last row leaves the sizes to Typst."""
    numbers = np.random.default_rng(1).lognormal(3, 3, (6, len(align)))
    rows = [[f"{number:.3f}" for number in row] for row in numbers]
    header = [f"C{column}\nunit" for column in range(len(align))]

    def starts(last):
        found = []
        table = Table(header, [*rows, [last] * len(align)], align, strong=[2])
        first_page(tmp_path, table).extract_text(
            visitor_operand_after=lambda name, _, matrix, __: name == b"Tf" and found.append(matrix)
        )
        assert len(found) > 9 * len(align)
        return np.array(found[: 1 + 8 * len(align)])

    assert starts("1") == pytest.approx(starts("1\n1"), abs=0.01)
