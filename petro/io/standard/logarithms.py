"""Curves that hold the logarithm of a reading, as tables made for statistics often do."""

import math
import re
from dataclasses import replace

import numpy as np

from petro.base.arrays import Array
from petro.io.raw import RawCurve

_BASE_TEN = re.compile(r"(?i)log ?_?10|log₁₀|(?<![^\W_])lg(?![^\W_])|^lg(?=r)")
# LN is also the long normal, so it counts only beside the name of another resistivity or a unit.
_NATURAL = re.compile(
    r"(?i)^ln(?=[\s_(]*(rt|rd|rdep|resd|ild|lld)\b)|(?<=[( ])ln(?=[ (]ohm)"
    r"|^(?-i:[Ll]n)(?=[\s_(]*(deep.)?res)"
)
_IN_WORDS = re.compile(
    r"(?i)log ?(base )?10|base.10 log|log₁₀|\blg\b|(?P<natural>natural log|\bln ?\()"
    r"|logarithm\b|logaritmo\b|логарифм\b|对数"
)
_BARE = re.compile(r"(?i)^log|(?<![^\W_])log(?![^\W_])")
_BARE_IN_WORDS = re.compile(r"(?i)^log( of\b|\()|\(log\)|log.transform")
# No logarithm of a resistivity lies outside these; in base e it is 2.3 times as large.
_LEAST, _MOST = -3.0, 6.0


def without_logarithm(curve: RawCurve) -> tuple[RawCurve, str]:
    """The curve itself and how it was found, if its name, unit or description says logarithm."""
    label = f"{curve.mnemonic} {curve.unit}"
    worded = _IN_WORDS.search(curve.description[:300])
    if _NATURAL.search(label) or (worded and worded["natural"]):
        base, mark = math.e, _NATURAL
    elif _BASE_TEN.search(label) or worded:
        base, mark = 10.0, _BASE_TEN
    else:
        return curve, ""
    if not _spans_a_logarithm(curve.values * np.log10(base)):
        return curve, ""
    name, unit = (_unwrapped(mark.sub(" ", text)) for text in (curve.mnemonic, curve.unit))
    plain = replace(curve, mnemonic=name or curve.mnemonic, unit=unit, values=base**curve.values)
    from petro.io.labelled import split_label  # Not at the top: most LAS files need none of it.

    return split_label(plain), "log₁₀" if base == 10 else "natural logarithm"


def may_be_logarithm(curve: RawCurve) -> bool:
    """Whether a resistivity looks like a logarithm of no stated base, by its name or its sign."""
    values = curve.values
    if not _spans_a_logarithm(values):
        return False
    count = np.count_nonzero(np.isfinite(values))
    is_signed = len(set(values[values < 0].tolist())) > max(count / 50, 2) and (values > 0).any()
    is_marked = _BARE.search(f"{curve.mnemonic} {curve.unit}")
    return bool(is_signed or is_marked or _BARE_IN_WORDS.search(curve.description[:300]))


def without_bare_mark(curve: RawCurve) -> RawCurve:
    """The curve under the name that is left of ``LogRT`` or ``log(RT)``."""
    return replace(curve, mnemonic=_unwrapped(_BARE.sub(" ", curve.mnemonic)))


def _spans_a_logarithm(values: Array) -> bool:
    inside = np.count_nonzero((values > _LEAST) & (values < _MOST))
    return bool(inside > 0.99 * np.count_nonzero(np.isfinite(values)))


def _unwrapped(text: str) -> str:
    """What is left of ``log10(RT)`` or ``RT (log10 ohm.m)``, without idle brackets and spaces."""
    text = re.sub(r"\( +", "(", re.sub(r"\(\s*\)", "", text)).strip(" _-.")
    return re.sub(r"^\(([^()]*)\)", r"\1", text)
