"""The worked study of a cored sandstone finds what its text says."""

import json
import re

import pandas as pd
import pytest


@pytest.mark.slow
def test_the_study_finds_what_its_text_says(worked_study, tmp_path):
    lines = worked_study("core_calibrated_sandstone").splitlines()
    rows = ([float(x) for x in re.findall(r"\d+\.\d+", line)] for line in lines[:6])
    alone, cored, shaly, shift, (a, m, *_), (left_out,) = rows
    assert alone[0] == cored[0] < 0.01 and alone[1] < 0.035
    assert [alone[2], cored[2], left_out] == pytest.approx([0.24, 0.35, 0.35], abs=0.03)
    assert shaly[1] < cored[1]
    assert shift == pytest.approx([1.2, 1.2], abs=0.08)
    assert (a, m) == pytest.approx((1, 2), abs=0.06)
    assert not json.loads((tmp_path / "out/summary.json").read_text())["porosity_calibration"][
        "used"
    ]
    lower = pd.read_csv(tmp_path / "out/curves.csv").query("ZONE == 'Lower Sand' and NET == 1")
    assert lower.PERM_EXTRAPOLATED.all()
