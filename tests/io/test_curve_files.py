"""What is written reads back the same, by petro and by other programs."""

import csv

import lascheck
import lasio
import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from petro.base.notes import Origin, Parameter
from petro.base.well import HeaderItem, Well
from petro.io.curve_files import write_csv, write_las
from petro.io.digits import aligned_lines, compact_lines, spell_numbers
from petro.io.logs import read_well
from petro.io.sheets import write_table, write_workbook
from tests.io.las_text import DEPTH, TRUTH, assert_truth, warnings_of

AWKWARD = ["=1+1", "$x^$", "#pagebreak()", "[red]", "../x", "Algyő-56", 'a,"b" : c', "0071", "~A"]


@given(
    st.lists(st.floats(-1e9, 1e9) | st.floats(-2, 2) | st.floats(), min_size=1, max_size=20),
    st.sampled_from(["", "-999.25"]),
)
def test_digits_agree_with_pythons_parser(numbers, missing):
    values = np.array(numbers)
    numbers = spell_numbers(values, 7, 7)
    blocks = aligned_lines([numbers], missing) if missing else compact_lines([numbers])
    text = b"".join(blocks).decode()
    back = [np.nan if cell.strip() == missing else float(cell) for cell in text.splitlines()]
    expected = np.where(np.isfinite(values), values, np.nan)
    largest = np.nanmax(np.abs(np.append(expected, 0)))
    slack = 5.1e-8 + (largest * 1e-17 if largest < 1e18 else 0)
    np.testing.assert_allclose(back, expected, rtol=5.1e-7, atol=slack)


def test_numbers_are_spelled_plainly():
    numbers = spell_numbers(np.array([-0.05, 100, 2.5, np.nan, -1e-12, -12.125]), 7, 7)
    assert b"".join(compact_lines([numbers])) == b"-0.05\n100\n2.5\n\n0\n-12.125\n"
    aligned = b"".join(aligned_lines([numbers], "-999.25")).decode().splitlines()
    assert aligned == ["  -0.050", " 100.000", "   2.500", " -999.25", "   0.000", " -12.125"]


@pytest.mark.parametrize("write", [write_csv, write_las])
@pytest.mark.parametrize("unit", ["m", "ft"])
def test_petro_reads_its_own_files(tmp_path, write, unit):
    results = {"VS": 1500 + DEPTH, "VS_PREDICTED": np.ones(40), "RHOB_MODEL": TRUTH["RHOB"] + 0.1}
    write(tmp_path / "out", Well("A", DEPTH, TRUTH, unit), TRUTH | results)
    well = read_well(tmp_path / "out")
    assert_truth(well)
    assert (well.depth_unit, set(well.curves), warnings_of(well)) == (unit, set(TRUTH), "")


def test_lasio_and_pandas_read_the_same_values(tmp_path):
    random = np.random.default_rng(1)
    feet = 3000 + 0.5 * np.arange(9000)
    well = Well("A", feet * 0.3048, {}, "ft", {"UWI": HeaderItem("UWI", "", "0099", "")})
    zones = np.where(feet < 4000, "", np.where(feet < 5000, "Upper: one", "Lower"))
    numbers = {"PHIT": random.uniform(0, 0.3, 9000), "PERM": 10 ** random.uniform(-5, 4, 9000)}
    numbers["PHIT"][::7] = np.nan
    columns = numbers | {"ZONE": zones, "LITH": np.full(9000, "shale", object), "NET": feet > 4000}
    used = [Parameter("saturation.rw", 0.02, "ohm·m", Origin.USER, zone="Upper: one")]
    write_csv(tmp_path / "c.csv", well, columns)
    write_las(tmp_path / "c.las", well, columns, used)
    table, las = pd.read_csv(tmp_path / "c.csv"), lasio.read(tmp_path / "c.las")
    for name, values in numbers.items():
        np.testing.assert_allclose(table[name], values, rtol=1e-6, atol=1e-7 * (name == "PHIT"))
        np.testing.assert_allclose(las[name], table[name], rtol=1e-14)
    assert table.DEPTH_FT.tolist() == las.index.tolist() == feet.tolist()
    assert table.ZONE.fillna("").tolist() == zones.tolist()
    assert (las["ZONE"][-1], las["LITH"][0], las["NET"][-1]) == (2, 2, 1)
    assert "ZONE 2 = Lower" in las.other
    assert (las.params["SATURATION_RW_Z1"].value, las.well["UWI"].value) == (0.02, "0099")
    assert lascheck.read(str(tmp_path / "c.las")).get_non_conformities() == []


@pytest.mark.parametrize("text", AWKWARD)
def test_text_stays_text(tmp_path, text):
    well = Well(text, DEPTH, TRUTH)
    columns = TRUTH | {"ZONE": np.full(40, text)}
    write_las(tmp_path / "c.las", well, columns)
    assert read_well(tmp_path / "c.las").name == text
    write_csv(tmp_path / "c.csv", well, columns)
    write_table(tmp_path / "t.csv", {text: [text], "X": [-1.5], "Y": [np.nan]})
    safe = "'" + text if text[0] == "=" else text
    curves, table = (
        list(csv.reader((tmp_path / name).read_text("utf-8-sig").splitlines()))
        for name in ("c.csv", "t.csv")
    )
    assert (curves[1][-1], table) == (safe, [[safe, "X", "Y"], [safe, "-1.5", ""]])
    write_workbook(tmp_path / "b.xlsx", {text: {"ZONE": [text], "X": np.array([0.25])}})
    zone, number = openpyxl.load_workbook(tmp_path / "b.xlsx").active[2]
    assert (zone.value, zone.data_type, number.value) == (text, "s", 0.25)


@pytest.mark.parametrize("seed", range(16))
def test_columns_side_by_side_are_spelled_as_python_spells_them(seed):
    rng = np.random.default_rng(seed)
    places = rng.integers(0, 8, 5)
    columns = [
        rng.integers(-(10**size) * (seed % 2), 10**size, 5000) / 10.0**n
        for n, size in zip(places, rng.integers(1, 8, 5), strict=True)
    ]
    for column in columns[::2]:
        column[rng.random(5000) < 0.1] = np.nan
    spelled = [spell_numbers(column, 7, 7) for column in columns]
    cells = [
        ["" if np.isnan(x) else f"{x:.{n}f}" for x in column.tolist()]
        for column, n in zip(columns, places, strict=True)
    ]
    rows = list(zip(*cells, strict=True))
    aligned = b"".join(aligned_lines(spelled, "-999.25")).decode().splitlines()
    assert [line.split() for line in aligned] == [[x or "-999.25" for x in row] for row in rows]
    assert len(set(map(len, aligned))) == 1
    short = [",".join(x.rstrip("0").rstrip(".") if "." in x else x for x in row) for row in rows]
    assert b"".join(compact_lines(spelled)).decode().splitlines() == short
