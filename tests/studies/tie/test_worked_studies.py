"""The two worked studies on gathers print the figures that the manual gives for them."""

import re

import numpy as np
import pytest

pytestmark = pytest.mark.slow


def numbers(line):
    return [float(number) for number in re.findall(r"-?\d+\.?\d*", line)]


def by_label(printed):
    return {line.split(":")[0]: numbers(line) for line in printed.splitlines()}


@pytest.fixture
def published(samples):
    def row(page, start):
        text = (samples.parent / "docs/validation" / page).read_text(encoding="utf-8")
        return numbers(text.split(f"\n| {start} |")[1].splitlines()[0])

    return row


def test_from_a_well_to_an_inverted_model(worked_study, published):
    figures = by_label(worked_study("well_to_inversion"))
    assert figures["Tie"][0] > 0.9 > 0.85 > figures["Tie"][1]
    assert figures["Shift"] == pytest.approx([12, 12], abs=1.5)
    # A tie fixes shift and phase only together: at 35 Hz, a millisecond is worth 12.6°.
    assert figures["Phase"][0] - 12.6 * (figures["Shift"][0] - 12) == pytest.approx(30, abs=10)
    assert "The top of the Upper Sand brightens with angle" in figures
    assert figures["Misfit"][1] < 3 < 40 < figures["Misfit"][0]
    assert figures["Vp/Vs"] == pytest.approx(
        published("seismic.md", "Poisson's ratio 0.3"), abs=0.5
    )
    before, after = figures["From predicted shear"]
    assert after < 1.1 * before


def test_from_a_well_to_pylops(worked_study, published):
    before, after = np.transpose(list(by_label(worked_study("pylops_inversion")).values()))
    assert before == pytest.approx(published("avo.md", "Low-passed model"), abs=0.3)
    assert after == pytest.approx(published("avo.md", "After inversion"), abs=0.3)
