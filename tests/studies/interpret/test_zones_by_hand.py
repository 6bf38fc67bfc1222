"""zones.csv and pay.csv of a well in feet, drilled at 60°, against sums worked by hand.

The hole passes twice through the zone Sand. Each foot of hole is half a foot of rock:

| Rock | Along the hole | Vertical | VSH | PHIT | PHIE | SW  | PERM |
|------|----------------|----------|-----|------|------|-----|------|
| good | 20 + 10        | 15       | 0   | 0.25 | 0.25 | 0.2 | 1000 |
| fair | 10.5 + 9.5     | 10       | 0.2 | 0.15 | 0.13 | 0.4 | 10   |
| wet  | 20 + 20        | 20       | 0.1 | 0.20 | 0.19 | 0.9 | 100  |
"""

import numpy as np
import pandas as pd
import pytest

import petro

FOOT = 0.3048
# GR = 20 + 100 VSH; RHOB = 2.65 − 1.65 PHIT; RT = 0.05/(PHIT SW)².
ROCKS = {
    "good": (20, 2.2375, 20.0),
    "fair": (40, 2.4025, 13.88889),
    "wet": (30, 2.32, 1.54321),
    "tight": (20, 2.5675, 20.0),
    "shale": (120, 2.485, 5.0),
    "no density": (20, np.nan, 5.0),
    "padding": (np.nan,) * 3,
}
BEDS = (
    ("padding", 10), ("shale", 20),
    ("good", 20), ("tight", 9.5), ("fair", 10.5), ("shale", 10.5), ("fair", 9.5), ("wet", 20),
    ("shale", 20),
    ("good", 10), ("wet", 20), ("no density", 10),
    ("shale", 20), ("padding", 10),
)  # fmt: skip
TOPS = pd.DataFrame(
    {"Name": ["Seal", "Sand", "Break", "Sand", "Floor"], "MD (ft)": [4990, 5020, 5100, 5120, 5160]}
)
RECIPE = {
    "preset": "plain",
    "temperature": {"surface": 50, "gradient": 1e-3},
    "shale": {"gamma_clean": 20, "gamma_shale": 120, "density": 2.485},
    "saturation": {"rw": 0.05, "rw_temperature": 50},
    "permeability": {"intercept": -2, "slope": 20},
}
SAND = {
    "TOP": 5020,
    "BASE": 5160,
    "GROSS": 40 + 20,
    "EVALUATED": 55,
    "NET": 45,
    "NET_TO_GROSS": 0.75,
    "PAY": 25,
    "PHIT": (3.75 + 1.5 + 4) / 45,
    "PHIE": (3.75 + 1.3 + 3.8) / 45,
    "SW": (0.75 + 0.6 + 3.6) / (3.75 + 1.5 + 4),  # By thickness it would be 0.556, not 0.535.
    "VSH": (0 + 2 + 2) / 45,
    "PERM": (15000 + 100 + 2000) / 45,
    "PERM_GEOMETRIC": 10 ** ((15 * 3 + 10 * 1 + 20 * 2) / 45),
    "PERM_HARMONIC": 45 / (0.015 + 1 + 0.2),
    "KH": 17100,
    "PAY_PHIT": (3.75 + 1.5) / 25,
    "PAY_SW": (0.75 + 0.6) / (3.75 + 1.5),
    "PAY_PERM": (15000 + 100) / 25,
    "HC_COLUMN": 3.75 * 0.8 + 1.5 * 0.6,
}


def interpret(settings=None, angles=(60, 60), tops=TOPS, **options):
    """``angles`` are the inclinations at 5000 and 5200 ft."""
    logs = np.repeat([ROCKS[name] for name, _ in BEDS], [int(2 * feet) for _, feet in BEDS], axis=0)
    rows = np.arange(len(logs))
    logs *= 1 + 1e-6 * np.sin(rows)[:, None]  # A flat log counts as a dead tool.
    curves = dict(zip(("GR", "RHOB", "RT"), logs.T, strict=True))
    well = petro.Well("By hand", (4990.25 + rows / 2) * FOOT, curves, "ft")
    survey = pd.DataFrame({"MD (ft)": [0, 5000, 5200], "Inclination": [0, *angles], "Azimuth": 0})
    return petro.interpret(well, RECIPE | (settings or {}), tops=tops, survey=survey, **options)


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder, result = tmp_path_factory.mktemp("zones"), interpret()
    result.save(folder, report=False)
    return pd.read_csv(folder / "zones.csv", index_col="ZONE"), pd.read_csv(folder / "pay.csv"), result  # fmt: skip


def check(row, **expected):
    assert {name: row[name] for name in expected} == pytest.approx(expected, rel=2e-4, abs=1e-4)


def sand(result):
    return result.zones.set_index("ZONE").loc["Sand"]


def test_every_column_of_a_zone_that_is_passed_twice(written):
    zones = written[0]
    assert zones.index.tolist() == ["Seal", "Sand", "Break", "Floor"] and set(zones.UNIT) == {"ft"}
    check(zones.loc["Sand"], **SAND)
    assert zones.PAY_STATUS["Sand"] == "established"


def test_shale_has_no_net_and_padding_no_gross(written):
    floor = written[0].loc["Floor"]
    check(floor, TOP=5160, BASE=5180, GROSS=10, EVALUATED=10, NET=0, PAY=0, KH=0, HC_COLUMN=0)
    assert floor[["PHIT", "SW", "PERM", "PERM_HARMONIC"]].isna().all()


@pytest.mark.parametrize("angle", [0, 60])
def test_a_top_just_below_its_first_sample_adds_nothing_to_gross(angle):
    tops = pd.DataFrame({"Name": ["Seal", "Sand", "Rest"], "MD (ft)": [4990, 5020.255, 5023.255]})
    gross = sand(interpret(angles=(angle, angle), tops=tops)).GROSS
    assert gross == pytest.approx(3 * np.cos(np.radians(angle)), rel=1e-5)


def test_the_whole_well(written):
    totals = written[2].summary["totals"]
    own = {"TOP": 5000, "BASE": 5180, "GROSS": 90, "EVALUATED": 85, "NET_TO_GROSS": 0.5}
    check(totals["whole_well"], **SAND | own)
    # The thin bed that rests on water is close to the cut-off, when averaged over 3 m.
    assert written[1].PAY_STATUS.tolist() == ["established", "indicative", "established"]
    check(totals["established"], PAY=25 - 4.75, HC_COLUMN=3.9 - 4.75 * 0.09)


def test_pay_is_joined_across_a_barrier_of_under_ten_feet(written):
    pay = written[1]
    assert pay[["TOP", "BASE"]].to_numpy().tolist() == [[5020, 5060], [5070.5, 5080], [5120, 5130]]
    check(pay.iloc[0], GROSS=20, PAY=15.25, HC_COLUMN=10 * 0.2 + 5.25 * 0.09, KH=10052.5)
    check(pay.iloc[1], GROSS=4.75, PAY=4.75, PAY_SW=0.4, PERM=10)


def test_each_rock_fails_its_own_cut_off(written):
    curves = written[2].curves
    codes = curves.set_index("DEPTH_FT").CUT_OFF
    found = codes.reindex([5010, 5030, 5045, 5090, 5155], method="nearest")
    np.testing.assert_array_equal(found, [1, 0, 2, 6, np.nan])


def test_a_zones_cut_off_of_permeability():
    """The fair rock is left out."""
    found = sand(interpret({"zones.Sand.pay.permeability": 50}))
    check(found, NET=35, PAY=15, KH=17000, SW=(0.75 + 3.6) / (3.75 + 4), HC_COLUMN=3)


def test_scatter_raises_the_arithmetic_mean_and_lowers_the_harmonic():
    found = sand(interpret({"zones.Sand.permeability.mean_factor": 2}))
    check(found, PERM=760, KH=34200, PAY_PERM=1208, PERM_HARMONIC=SAND["PERM_HARMONIC"] / 2)
    check(found, PERM_GEOMETRIC=SAND["PERM_GEOMETRIC"])


def test_no_mean_exceeds_the_arithmetic():
    """A fit that overshoots its plugs has a factor below one."""
    pay = interpret({"zones.Sand.permeability.mean_factor": 0.5}).pay
    check(pay.iloc[1], PERM=5, PERM_GEOMETRIC=5, PERM_HARMONIC=5)


def test_laminae_are_left_out_of_net_and_of_the_means():
    """With a clean sand of 0.2, the fair rock has V_lam = (0.13 + 0.2 − 0.2)/0.8 = 0.1625."""
    zone = {"saturation.model": "laminated", "shale.sand_porosity": 0.2, "shale.resistivity": 5.0}
    result = interpret({f"zones.Sand.{key}": value for key, value in zone.items()})
    pores, resistivity = (0.15 - 0.01625) / 0.8375, 0.8375 / (1 / 13.88889 - 0.1625 / 5)
    water, net = (0.05 / resistivity) ** 0.5 / pores, 4.75 * 0.8375
    check(result.pay.iloc[1], NET=net, PAY=net, PHIT=pores, PHIE=0.13 / 0.8375, SW=water)
    check(result.pay.iloc[1], VSH=0.0375 / 0.8375, HC_COLUMN=net * pores * (1 - water))
    check(result.pay.iloc[1], KH=net * 10 ** (20 * pores - 2))


def test_a_hole_that_builds_angle_to_the_level():
    """From 72° to 90° in 200 ft is an arc of 636.6 ft radius, on which depth is R sin(angle)."""

    def rock(top, base):
        return np.diff(636.62 * np.sin(np.radians(72 + 0.09 * np.array([top, base]))))[0]

    result = interpret(angles=(72, 90))
    pay = rock(20, 40) + rock(49.5, 60) + rock(70.5, 80) + rock(120, 130)
    check(sand(result), GROSS=rock(20, 100) + rock(120, 160), PAY=pay)
    (warning,) = (note.text for note in result.notes if "nearly level" in note.text)
    assert "Of 50.0 ft of pay along the hole, 10.0 ft is" in warning and f"{pay:.1f} ft" in warning


def test_the_ranges_and_the_tornado_are_of_the_same_sums():
    """At its deciles an error of 0.2 in ln R_w multiplies S_w by exp(±0.12816)."""
    errors = dict.fromkeys(("m", "n", "resistivity", "density", "shale", "clay", "noise"), 0)
    result = interpret({"uncertainty": errors | {"rw": 0.2, "realisations": 40}}, uncertainty=True)
    tornado = result.summary["uncertainty"]["tornado"]
    ends = [5.25 - 1.35 * np.exp(power) for power in (-0.12816, 0.12816)]
    assert [tornado["base"], *tornado["sources"]["rw"]] == pytest.approx([3.9, *ends], rel=2e-4)
    found = sand(result)
    check(found, NET_P90=45, NET_P10=45, PAY_P50=25)
    cases = found[["HC_COLUMN_P10", "HC_COLUMN_P50", "HC_COLUMN_P90"]].tolist()
    assert cases == pytest.approx([ends[0], 3.9, ends[1]], abs=0.05)
