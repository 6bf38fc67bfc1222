"""Mark the permeable beds of the carbonate gas workflow, and average the results over each."""

from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array, Mask, quantile, runs, sample_edges, samples_in, smooth
from petro.base.curves import SHALE_VOLUME
from petro.base.frozen import frozen
from petro.io.sheets import write_table
from petro.picks.sp import sp_baseline
from petro.reservoir import beds
from petro.reservoir.pay import weighted_mean
from petro.reservoir.saturation import formation_factor
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.fluids.water import filtrate_resistivity, rock_exponents
from petro.studies.interpret.thickness import sample_thickness

STAGE = "carbonate gas"
# The microlog sees mudcake directly. A caliper may miss it, and the SP spreads over tight beds.
_VOTES = {"microlog": 2.0, "mudcake": 1.0, "SP": 1.0}
_LEAST_SP = 10.0  # mV
_SHALE = SHALE_VOLUME + 0.2  # Well clear of shaly rock, which deflects the SP a little.
_SMOOTHING = 0.4  # m
_THINNEST_PART = 1.0  # m: the deep resistivity resolves no finer.
# Steps that divide a bed: about three units of porosity, or 40 % in resistivity.
_STEPS = {"DT": 4.0, "RHOB": 0.05}
_RESISTIVITY_STEP = 0.15
_LOGS = ("GR", "RHOB", "NPHI", "DT", "RXO", "RT")
_RESULTS = ("RT_TRUE", "VSH", "PHIT_SONIC", "PHIT_FLUSHED", "PHIT_DENSITY", "PHIT")
_COLUMNS = (
    "BED", "ZONE", "TOP", "BASE", "UNIT", "THICKNESS", "FLUID", *_LOGS, *_RESULTS,
    "F", "SW", "PERM", "PLUGS", "CORE_PHIT", "CORE_PERM",
)  # fmt: skip


@frozen
class Beds:
    """The homogeneous permeable beds, and the signs that marked them."""

    key: ClassVar[str] = "beds"
    run: Run
    """The averages are taken when asked for, since permeability and core come later in the run."""
    rows: list[slice]
    signs: dict[str, Array]

    @property
    def mask(self) -> Mask:
        inside = np.zeros(len(self.run.depth), dtype=bool)
        for rows in self.rows:
            inside[rows] = True
        return inside

    def table(self) -> list[dict[str, Any]]:
        """The rows of beds.csv."""
        return _averages(self.run, self.rows)

    def summary(self) -> dict[str, Any]:
        return {"marked_by": list(self.signs), "averages": self.table()}

    def write(self, folder: Path) -> None:
        table = self.table()
        write_table(folder / "beds.csv", {name: [row[name] for row in table] for name in _COLUMNS})


def find_beds(run: Run) -> Beds:
    """Write PERMEABLE, which is empty where no log can tell, and divide the rock into beds."""
    signs = {"microlog": _microlog(run), "mudcake": _mudcake(run), "SP": _sp(run)}
    votes = weighted_mean(np.array(list(signs.values())), np.c_[list(_VOTES.values())])
    # Swelling shale narrows the hole and parts the microlog too.
    shaly = smooth(run.depth, run.curve("VSH"), _SMOOTHING) > run.along("pay.shale")
    fewest = samples_in(run.depth, run.settings.get("carbonate_gas.thinnest_bed"))
    possible = beds.without_thin_beds(~(votes < 0.5) & ~shaly, fewest)
    flag = np.where(possible & np.isnan(votes), np.nan, possible)
    flag[run.where("carbonate_gas.permeable", "all")] = 1
    flag[run.where("carbonate_gas.permeable", "none")] = 0
    run.curves["PERMEABLE"] = flag
    rock = (flag != 0) & np.isfinite(run.curves["PHIT"])
    live = {name: sign for name, sign in signs.items() if np.isfinite(sign).any()}
    found = Beds(run, _divide(run, rock), live)
    run.keep(found)
    _explain(run, found, rock)
    return found


def _in_good_hole(run: Run, name: str) -> Array:
    return smooth(run.depth, np.where(run.flag("BADHOLE"), np.nan, run.log(name)), _SMOOTHING)


def _microlog(run: Run) -> Array:
    return beds.microlog_sign(
        _in_good_hole(run, "MINV"),
        _in_good_hole(run, "MNOR"),
        filtrate_resistivity(run, run.curves["FTEMP"]),
        run.settings.get("carbonate_gas.separation"),
    )


def _mudcake(run: Run) -> Array:
    """It needs a stated bit size: one read from the caliper would include the mudcake."""
    bit = run.along("hole.bit_size")
    narrowing = np.where(np.isfinite(bit), bit, run.log("BS")) - _in_good_hole(run, "CALI")
    sign = beds.exceeds(narrowing, run.settings.get("carbonate_gas.mudcake"))
    # A caliper that never shows mudcake, or shows it everywhere, is off its calibration.
    return sign if 0 < _mean(sign) < 0.98 else np.full(len(sign), np.nan)


def _sp(run: Run) -> Array:
    sp = run.log("SP")
    if "SP" not in run.logs:
        return sp
    deflection = np.interp(run.depth, *sp_baseline(run.depth, sp)) - sp
    swing = quantile(deflection, 0.98)
    threshold = swing * run.settings.get("carbonate_gas.sp_deflection")
    # Where shale deflects as far, the SP is drifting, or reversed by salty mud.
    if swing < _LEAST_SP or quantile(deflection[run.curve("VSH") > _SHALE], 0.5) > threshold:
        return np.full(len(sp), np.nan)
    return beds.exceeds(deflection, threshold)


def _divide(run: Run, rock: Mask) -> list[slice]:
    logs = [_in_good_hole(run, name) / step for name, step in _STEPS.items()]
    logs.append(np.log10(run.log("RT")) / _RESISTIVITY_STEP)
    intervals = [
        (zone.rows.start + start, zone.rows.start + stop)
        for zone in run.zones
        for start, stop in runs(rock[zone.rows])
    ]
    return beds.homogeneous_beds(np.array(logs), intervals, samples_in(run.depth, _THINNEST_PART))


def _explain(run: Run, found: Beds, rock: Mask) -> None:
    if not found.rows:
        run.notes.warn(
            STAGE,
            "No permeable bed was found, so there is no saturation or net reservoir. If there "
            'are such beds, set carbonate_gas.permeable = "all" in their zone.',
        )
        return
    porous = (run.curves["PHIE"] >= run.along("pay.porosity")) & ~(
        run.curve("VSH") > run.along("pay.shale")
    )
    porous &= run.where("carbonate_gas.permeable", "auto")
    if (missed := _mean(1.0 * ~rock[porous])) > 0.5:
        run.notes.warn(
            STAGE,
            f"{missed:.0%} of the clean, porous rock shows no sign of permeability, and is not "
            "net. Vugs and fractures flow without building mudcake: if the rock has them, set "
            'carbonate_gas.permeable = "all".',
        )
    if (unjudged := np.isnan(run.curves["PERMEABLE"][rock]).mean()) >= 0.01:
        (run.notes.warn if unjudged > 0.25 else run.notes.inform)(
            STAGE,
            f"In {unjudged:.0%} of the beds no microlog, SP or caliper with a bit size shows "
            "whether the rock is permeable. There only the cut-offs exclude tight rock.",
        )
    if found.signs:
        run.notes.inform(
            STAGE,
            f"Permeable beds are marked by: {', '.join(found.signs)}. Saturation is given only in "
            "them. Elsewhere porosity is from the mineral volumes.",
        )


def _mean(values: Array, weights: Array | float = 1.0) -> float:
    return float(weighted_mean(values, np.asarray(weights)))


def _averages(run: Run, intervals: list[slice]) -> list[dict[str, Any]]:
    curves = {name: run.log(name) for name in _LOGS}
    curves |= {name: run.curve(name) for name in (*_RESULTS, "SW", "PERM", "GAS")}
    rock, thickness = rock_exponents(run), sample_thickness(run)
    curves |= {"a": np.full(len(thickness), rock.a), "m": np.full(len(thickness), rock.m)}
    tops, bases = sample_edges(run.depth)
    table = []
    for number, rows in enumerate(intervals, start=1):
        row: dict[str, Any] = {name: _mean(values[rows]) for name, values in curves.items()}
        row["SW"] = _mean(curves["SW"][rows], curves["PHIT"][rows])
        row["F"] = float(formation_factor(row["PHIT"], a=row["a"], m=row["m"]))
        row["THICKNESS"] = float(thickness[rows].sum())
        top, base = float(tops[rows.start]), float(bases[rows.stop - 1])
        row |= _core_averages(run, top, base)
        row = {name: float(f"{value:.4g}") for name, value in row.items()}
        row |= {
            "BED": number,
            "ZONE": next(zone.name for zone in run.zones if rows.start < zone.rows.stop),
            "TOP": round(top / run.well.metres_per_unit, 2),
            "BASE": round(base / run.well.metres_per_unit, 2),
            "UNIT": run.well.depth_unit,
            "FLUID": "" if np.isnan(row["GAS"]) else "gas" if row["GAS"] > 0.5 else "water",
            "PLUGS": int(row["PLUGS"]),
        }
        table.append({name: row[name] for name in _COLUMNS})
    return table


def _core_averages(run: Run, top: float, base: float) -> dict[str, float]:
    """Arithmetic means, as for the logs. A plug beyond a detection limit counts at that limit."""
    if run.core is None:
        return {"PLUGS": 0, "CORE_PHIT": np.nan, "CORE_PERM": np.nan}
    plugs = slice(*np.searchsorted(run.core.depth, [top, base]))
    return {
        "PLUGS": len(run.core.depth[plugs]),
        "CORE_PHIT": _mean(run.core.porosity[plugs]),
        "CORE_PERM": _mean(run.core.permeability[plugs]),
    }
