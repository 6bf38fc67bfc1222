"""Split the lines of a data section into values, however they are separated."""

import csv
import re
from contextlib import suppress

from petro.base.frozen import frozen_value

_SAMPLE_LINES = 200
_DECLARED = {"COMMA": ",", "TAB": "\t", "SEMICOLON": ";"}
_QUOTED_OR_WORD = re.compile(r'"([^"]*)"|(?<!\S)\'([^\']*)\'(?!\S)|(\S+)')
_BEFORE_A_TOUCHING_MINUS = re.compile(r"([.,]\d+(?:[eEdD][-+]?\d{2,3})?(?=-[\d.])|\d(?=-999))")
_THOUSANDS = re.compile(r"(?<![\d.,])[-+]?\d{1,3}(,\d{3})+\.\d+(?![\d.,])")
_NUMBER_WITH_COMMA = re.compile(r"[-+]?\d*,\d+([eEdD][-+]?\d+)?")
_RESPELL = str.maketrans({",": ".", "D": "E", "d": "e", "−": "-"})


def to_number(token: str) -> float | None:
    """A number, also with a decimal comma or a Fortran exponent; None for anything else."""
    if "_" in token:
        return None
    try:
        return float(token.translate(_RESPELL))
    except ValueError:
        return None


@frozen_value
class Layout:
    """How a section's lines hold their ``count`` values."""

    count: int
    separator: str | None
    """None for any white space."""
    edges: tuple[int, ...] = ()
    """Where each field ends, if all have fixed widths."""
    thousands: bool = False
    decimals: int = 0
    """The decimal places of every number, if all have the same."""

    def split(self, line: str) -> list[str]:
        """The values of a line. Repairs are tried only where the count is wrong."""
        if self.separator:
            return self._split_at_separator(line, self.separator)
        if self.thousands:
            line = line.replace(",", "")
        tokens = _words(line)
        if len(tokens) < self.count:
            if '"' not in line:
                if self.decimals:
                    line_apart = re.sub(rf"(\.\d{{{self.decimals}}})(?=\d+\.)", r"\1 ", line)
                    if (
                        len(apart := _BEFORE_A_TOUCHING_MINUS.sub(r"\1 ", line_apart).split())
                        == self.count
                    ):
                        return apart
                tokens = _BEFORE_A_TOUCHING_MINUS.sub(r"\1 ", line).split()
            return self._cut_at_edges(line) or tokens
        if len(tokens) > self.count:
            return self._without_loose_words(tokens) or tokens
        return tokens

    def _split_at_separator(self, line: str, separator: str) -> list[str]:
        cells = line.split(separator)
        if '"' in line:
            with suppress(csv.Error):
                cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        cells = [cell.strip() for cell in cells]
        while len(cells) > self.count and not cells[-1]:
            cells.pop()
        return cells

    def _cut_at_edges(self, line: str) -> list[str] | None:
        if not self.edges or len(line.rstrip()) != self.edges[-1]:
            return None
        cells = [line[a:b].lstrip() for a, b in zip((0, *self.edges), self.edges, strict=False)]
        return None if any(" " in cell for cell in cells) else cells

    def _without_loose_words(self, tokens: list[str]) -> list[str] | None:
        """Drop a comment after the values, or join the words of unquoted text."""
        if tokens[self.count].startswith("#"):
            return tokens[: self.count]
        cells: list[list[str]] = []
        after_text = False
        for token in tokens:
            is_text = to_number(token) is None
            if is_text and after_text:
                cells[-1].append(token)
            else:
                cells.append([token])
            after_text = is_text
        return [" ".join(cell) for cell in cells] if len(cells) == self.count else None


def find_layout(lines: list[str], count: int, declared: str) -> Layout:
    """The layout under which most lines hold ``count`` values. ``declared`` is the DLM line."""
    spread = lines[: _SAMPLE_LINES // 4] + lines[:: len(lines) // _SAMPLE_LINES + 1]
    sample = [line for line in spread if is_data(line)]
    text = "\n".join(sample)
    marks = [mark for mark in ";\t,|" if mark in text]
    words = text.replace(";", " ").split()
    with_comma = [word for word in words if "," in word]
    inside_numbers = all(
        _NUMBER_WITH_COMMA.fullmatch(word) or _THOUSANDS.fullmatch(word) for word in with_comma
    )
    if with_comma and inside_numbers and len(words) > len(sample):
        marks.remove(",")
    thousands = inside_numbers and any(map(_THOUSANDS.fullmatch, with_comma))
    places = {len(digits) for digits in re.findall(r"\.(\d+)(?![\d.])", text)}
    decimals = places.pop() if len(places) == 1 else 0
    layouts = [Layout(count, None, _fixed_edges(sample, count), thousands, decimals)]
    layouts += [Layout(count, mark) for mark in marks]

    def merit(layout: Layout) -> tuple[int, int, bool]:
        rows = [layout.split(line) for line in sample]
        numbers = sum(to_number(cell) is not None for row in rows for cell in row[:50])
        whole = sum(len(row) == count and to_number(row[0]) is not None for row in rows)
        return whole, numbers, layout.separator == _DECLARED.get(declared.upper())

    return max(layouts, key=merit) if marks else layouts[0]


def is_data(line: str) -> bool:
    """Whether a line is neither blank nor a comment."""
    return line.lstrip()[:1] not in ("", "#")


def _words(line: str) -> list[str]:
    if '"' not in line and "'" not in line:
        return line.split()
    return ["".join(groups) for groups in _QUOTED_OR_WORD.findall(line)]


def _fixed_edges(sample: list[str], count: int) -> tuple[int, ...]:
    whole = [
        line for line in sample if len(line.split()) == count and not line.lstrip()[0].isalpha()
    ]
    edges = {tuple(word.end() for word in re.finditer(r"\S+", line)) for line in whole[:20]}
    return edges.pop() if len(edges) == 1 and len(whole) > 2 else ()
