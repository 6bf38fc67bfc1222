"""Sum up each zone, each interval and each bed of pay."""

from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array, Mask, Rows, divide, runs, sample_edges
from petro.base.frozen import frozen
from petro.base.records import Zone
from petro.reservoir.pay import Units, geometric_mean, harmonic_mean, weighted_mean
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.checks.confidence import pay_status
from petro.studies.interpret.steps.fluids.saturation import sand_alone
from petro.studies.interpret.thickness import (
    gross_thickness,
    logged_extent,
    sample_thickness,
    vertical_depth_at,
)
from petro.studies.interpret.zones import WHOLE_WELL

_LEVEL = np.cos(np.radians(80))  # Flatter hole follows the beds more than it crosses them.
# Pay on both sides of a thinner barrier is listed as one interval.
BARRIER = {"m": 3.0, "ft": 10.0}


@frozen
class Totals:
    """Rows like those of zones.csv: for the whole well, and for its established pay alone."""

    key: ClassVar[str] = "totals"
    well: dict[str, Any]
    established: dict[str, Any]
    is_indicative: Mask
    """The samples of the beds in pay.csv that are not established."""

    @property
    def indicative_pay(self) -> float:
        return float(self.well["PAY"] - self.established["PAY"])

    def summary(self) -> dict[str, Any]:
        firm = {name: self.established[name] for name in ("PAY", "HC_COLUMN")}
        return {"whole_well": self.well, "established": firm}


def established_pay(run: Run) -> Mask:
    """The pay of the beds that pay.csv calls established."""
    totals = run.finding(Totals)
    return run.flag("PAY") & (~totals.is_indicative if totals else False)


def table_rows(run: Run) -> list[tuple[slice | Mask, dict[str, Any]]]:
    """The samples of each zone, of each interval and of the whole well, with their row."""
    pairs: list[tuple[slice | Mask, dict[str, Any]]]
    pairs = [(run.in_zone(row["ZONE"]), row) for row in run.zone_table]
    pairs += zip((one.rows for one in run.intervals), run.interval_table, strict=True)
    totals = run.finding(Totals)
    return [*pairs, (slice(None), totals.well)] if totals else pairs


def sum_zones(run: Run) -> None:
    thickness, beds = sample_thickness(run), _pay_beds(run)
    zones = [[zone for zone in run.zones if zone.name == name] for name in run.zone_names]
    well = Zone(WHOLE_WELL, run.zones[0].top, run.zones[-1].base, slice(0, len(thickness)))
    units = [*zones, *([one] for one in (*run.intervals, *beds, well))]
    statuses = [pay_status(run, _samples(parts), thickness) for parts in units]
    is_indicative = np.zeros(len(thickness), dtype=bool)
    for bed, (status, _) in zip(beds, statuses[-1 - len(beds) :], strict=False):
        is_indicative[bed.rows] = status != "established"
    # The well comes again, for its established pay.
    units.append([well])
    statuses.append(pay_status(run, well.rows, thickness * ~is_indicative))
    sums = Units([[part.rows for part in parts] for parts in units], len(thickness))
    sums.leave_out(len(units) - 1, is_indicative)
    rows = iter(_rows(run, units, statuses, sums))
    run.zone_table, run.interval_table, run.pay_table = (
        [next(rows) for _ in table] for table in (zones, run.intervals, beds)
    )
    run.keep(Totals(next(rows), next(rows), is_indicative))
    _note_coverage(run)
    if "TVD" in run.curves:
        run.notes.inform("pay", "Thicknesses are true vertical; tops and bases are measured depth.")
        _warn_of_level_hole(run, thickness)
    elif "NET" in run.curves:
        run.notes.inform("pay", "Thicknesses are along the hole. With --survey they are vertical.")


def _samples(parts: list[Zone]) -> Rows | slice:
    return parts[0].rows if len(parts) == 1 else np.r_[tuple(part.rows for part in parts)]


def _pay_beds(run: Run) -> list[Zone]:
    """Each interval of pay, under the name of its zone. None crosses a top."""
    barrier = BARRIER[run.well.depth_unit] * run.well.metres_per_unit
    pay, (upper, lower) = run.flag("PAY"), sample_edges(run.depth)
    found = []
    for zone in run.zones:
        joined: list[slice] = []
        for start, stop in runs(pay[zone.rows]):
            start, stop = start + zone.rows.start, stop + zone.rows.start
            if joined and upper[start] - lower[joined[-1].stop - 1] < barrier:
                start = joined.pop().start
            joined.append(slice(start, stop))
        for rows in joined:
            top, base = float(upper[rows.start]), float(lower[rows.stop - 1])
            found.append(Zone(zone.name, max(top, zone.top), min(base, zone.base), rows))
    return found


def _note_coverage(run: Run) -> None:
    partly = [
        f"{row['EVALUATED'] / row['GROSS']:.0%} of zone {row['ZONE']}"
        for row in run.zone_table
        if 0 < row["EVALUATED"] < 0.9 * row["GROSS"]
    ]
    if partly:
        run.notes.inform(
            "pay", f"Porosity covers {', '.join(partly)}; net and pay count only that."
        )


def _warn_of_level_hole(run: Run, thickness: Array) -> None:
    name = "PAY" if run.flag("PAY").any() else "NET"
    upper, lower = sample_edges(run.depth)
    counted, length = run.flag(name), lower - upper
    level = counted & (
        vertical_depth_at(run, lower) - vertical_depth_at(run, upper) < _LEVEL * length
    )
    if length[level].sum() > 0.1 * length[counted].sum():
        describe = run.well.describe_depth
        run.notes.warn(
            "pay",
            f"Of {describe(float(length[counted].sum()))} of {name.lower()} along the hole, "
            f"{describe(float(length[level].sum()))} is drilled nearly level or upwards. Its "
            f"vertical sum, {thickness[counted].sum():.1f} {run.well.depth_unit}, is not the "
            "thickness of the beds. Leave out --survey for lengths and averages along the hole.",
        )


def _rows(
    run: Run, units: list[list[Zone]], statuses: list[tuple[str, str]], sums: Units
) -> list[dict[str, Any]]:
    """The row of zones.csv for each unit. In laminae its columns are those of the sand."""
    sand, thickness, extent = sand_alone(run), sample_thickness(run), logged_extent(run)
    is_net, is_pay, height = run.curve("NET"), run.curve("PAY"), thickness * sand.share
    rows, summed = sums.among(is_net == 1)  # Only net rock has weight in a mean.
    share, total, effective, shale, water = (values[rows] for values in sand)
    in_net, in_pay = is_net[rows] * height[rows], is_pay[rows] * height[rows]
    gross = np.array([sum(gross_thickness(run, part, extent) for part in parts) for parts in units])
    ends = np.array([(parts[0].top, parts[-1].base) for parts in units]).T
    top, base = np.where(gross, ends.clip(*extent), ends) / run.well.metres_per_unit
    net = sums.flagged_thickness(is_net, height)
    median, mean = run.curve("PERM")[rows] / share, run.curve("PERM_MEAN")[rows] / share
    permeability = weighted_mean(mean, in_net, summed)
    # Scatter about the median lowers the harmonic mean as much as it raises the arithmetic.
    lowest = np.where(mean == 0, 0.0, np.minimum(divide(median**2, mean), median))
    # A fit that overshoots its plugs has a mean below its median, which no rock has.
    geometric = _at_most(geometric_mean(median, in_net, summed), permeability)
    columns = {
        "ZONE": [parts[0].name for parts in units],
        "TOP": top,
        "BASE": base,
        "UNIT": [run.well.depth_unit] * len(units),
        "GROSS": gross,
        "EVALUATED": sums.total(thickness * np.isfinite(is_net)),
        "NET": net,
        "NET_TO_GROSS": divide(net, gross),
        "PAY": sums.flagged_thickness(is_pay, height),
        "PAY_STATUS": [status for status, _ in statuses],
        "PHIT": weighted_mean(total, in_net, summed),
        "PHIE": weighted_mean(effective, in_net, summed),
        "SW": weighted_mean(water, in_net * total, summed),
        "VSH": weighted_mean(shale, in_net, summed),
        "PERM": permeability,
        "PAY_PHIT": weighted_mean(total, in_pay, summed),
        "PAY_SW": weighted_mean(water, in_pay * total, summed),
        "PAY_PERM": weighted_mean(mean, in_pay, summed),
        "HC_COLUMN": sums.hydrocarbon_column(sand.total, sand.saturation, is_pay, height),
        "PAY_REASON": [reason for _, reason in statuses],
        "PERM_GEOMETRIC": geometric,
        "PERM_HARMONIC": _at_most(harmonic_mean(lowest, in_net, summed), geometric),
        "KH": np.where(net == 0, 0.0, permeability * net),
    }
    cells = (np.asarray(values).tolist() for values in columns.values())
    return [dict(zip(columns, row, strict=True)) for row in zip(*cells, strict=True)]


def _at_most(values: Array, limit: Array) -> Array:
    return np.where(limit < values, limit, values)
