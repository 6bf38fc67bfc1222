"""Fonts for users' text: DejaVu Sans, and the system's fonts for the scripts that it lacks.

Finding the system's fonts is slow, so it is done only for a text that needs them.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import typst

# DejaVu Sans is known to hold these: Latin, Greek, Cyrillic, punctuation and common signs.
_UNUSUAL = re.compile(
    "[^\0-\u02e9\u0384-\u04ff\u1e00-\u1efb\u2000-\u205f\u2070-\u209c\u2190-\u22ff]"
)
_FONT_FOR_SCRIPT = {
    "CJK": "CJK",
    "HIRAGANA": "CJK",
    "KATAKANA": "CJK",
    "HANGUL": "CJK",
    "FULLWIDTH": "CJK",
    "IDEOGRAPHIC": "CJK",
}
_MOST_QUOTED = 6


def fonts_for(text: str) -> tuple[typst.Fonts, set[str]]:
    """The fonts with which to set ``text``, and those of its letters that none of them has."""
    if not (lacking := _beyond_dejavu(text)):
        return _own_fonts(), set()
    fonts = typst.Fonts(True, False, [_font_folder()])
    return fonts, _search(lacking, (font.path for font in fonts.fonts() if font.path))[1]


def families_for(text: str) -> list[str]:
    """The families that matplotlib needs after DejaVu Sans to set ``text``."""
    from matplotlib.font_manager import fontManager

    names = {font.fname: font.name for font in fontManager.ttflist}
    return [names[path] for path in _search(_beyond_dejavu(text), names)[0]]


def missing_font_warning(letters: set[str]) -> str:
    """Say which letters print as boxes, and which font has them."""
    scripts = {unicodedata.name(letter, "?").split()[0] for letter in letters if letter.isalpha()}
    names = sorted({f"Noto Sans {_FONT_FOR_SCRIPT.get(one, one.title())}" for one in scripts})
    return (
        f"No font on this computer has the characters {' '.join(sorted(letters)[:_MOST_QUOTED])}"
        f"{' …' * (len(letters) > _MOST_QUOTED)}, so the report shows them as boxes. Install "
        f"{' and '.join(names) or 'a font that has them'}, and run again. The tables are complete."
    )


def _beyond_dejavu(text: str) -> set[str]:
    # Joiners and other format characters have no shape of their own.
    unusual = {letter for letter in _UNUSUAL.findall(text) if letter.isprintable()}
    return _search(unusual, [str(_font_folder() / "DejaVuSans.ttf")])[1]


def _search(letters: set[str], paths: Iterable[str]) -> tuple[list[str], set[str]]:
    """The font files that supply some of the letters, and the letters that are left."""
    if not letters:
        return [], letters
    from matplotlib.ft2font import FT2Font

    useful = []
    for path in dict.fromkeys(paths):
        if not letters:
            break
        if "LastResort" in Path(path).name:  # It has a box for every letter.
            continue
        try:
            font = FT2Font(path)
        except (OSError, RuntimeError):
            continue
        if found := {letter for letter in letters if font.get_char_index(ord(letter))}:
            useful.append(path)
            letters = letters - found
    return useful, letters


@cache
def _own_fonts() -> typst.Fonts:
    return typst.Fonts(False, False, [_font_folder()])


@cache
def _font_folder() -> Path:
    """Where matplotlib keeps its DejaVu fonts, found without the cost of importing it."""
    package = find_spec("matplotlib")
    assert package is not None and package.origin is not None
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf"
