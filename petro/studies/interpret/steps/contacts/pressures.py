"""The formation tests of one or more wells, with their lines and what became of each test."""

from typing import Any

import numpy as np

from petro.base.frozen import frozen
from petro.base.notes import Notes
from petro.pressure import gradients
from petro.pressure.gradients import Column, Leg, Tests
from petro.studies.interpret.steps.contacts.evidence import Evidence

STAGE = "contacts"
Rows = list[dict[str, Any]]


@frozen
class Pressures:
    """``tests`` are the rows of pressures.csv, and ``scatter`` is in bar."""

    tests: Rows
    legs: list[Leg]
    columns: list[Column]
    scatter: float

    @property
    def gradients(self) -> Rows:
        """The rows of gradients.csv."""
        return [
            {
                "LINE": number,
                "ZONES": "; ".join(leg.zones),
                "FLUID": leg.fluid,
                "DENSITY": round(leg.density, 3),
                "DENSITY_ERROR": round(leg.density_error(self.scatter), 3),
                "GRADIENT_BAR_M": round(leg.gradient, 6),
                "TVDSS_M": round(leg.depth, 3),
                "PRESSURE_BAR": round(leg.pressure, 3),
                "TESTS": len(leg.rows),
                "WELLS": "; ".join(sorted(leg.wells)),
            }
            for number, leg in enumerate(self.legs, 1)
        ]

    @property
    def barriers(self) -> list[str]:
        """Which sands are not connected, in words."""
        return [
            f"The {other.fluid} of {_name(other, one)} is {abs(excess):.1f} bar "
            f"{'above' if excess > 0 else 'below'} the line of {_name(one, other)}: they are not "
            "connected, or were tested at different stages of production."
            for one, other, excess in gradients.barriers(self.legs, self.scatter)
        ]


def _name(leg: Leg, other: Leg) -> str:
    zones = " and ".join(leg.zones)
    if not set(leg.zones) & set(other.zones):
        return zones
    if leg.wells & other.wells:
        return f"{zones} at {leg.depth:.0f} m subsea"
    return f"{zones} in {few(sorted(leg.wells))}"


def few(names: list[str]) -> str:
    return ", ".join(names[:4]) + (f" and {len(names) - 4} more" if len(names) > 4 else "")


def fit_pressures(
    wells: dict[str, Evidence], zones: list[str], least_mobility: float, notes: Notes
) -> Pressures:
    rows = [
        {"WELL": well, **test, "LINE": None, "MISFIT_BAR": None}
        for well, evidence in wells.items()
        for test in evidence["tests"]
    ]
    sound = [row for row in rows if not row["STATUS"]]
    sound.sort(key=lambda row: (zones.index(row["ZONE"]), row["TVDSS_M"]))
    depth, pressure, mobility, well, zone = (
        np.array([row[name] for row in sound])
        for name in ("TVDSS_M", "PRESSURE_BAR", "MOBILITY", "WELL", "ZONE")
    )
    mobile = np.where(np.isnan(mobility), np.nan, mobility >= least_mobility)
    tests = Tests(depth, pressure, mobile, well, zone)
    legs, scatter = gradients.find_legs(tests) if sound else ([], np.nan)
    for row, (status, line, misfit) in zip(sound, gradients.verdicts(tests, legs), strict=True):
        row |= {"STATUS": status, "LINE": line, "MISFIT_BAR": round(misfit, 3)}
    found = Pressures(rows, legs, gradients.find_columns(legs, scatter), scatter)
    if rows:
        used = sum(row["STATUS"] == "used" for row in rows)
        text = f"{used} of {len(rows)} formation tests lie on {len(legs)} fluid gradients."
        text = text if legs else f"The {len(rows)} formation tests give no fluid gradient."
        (notes.inform if legs else notes.warn)(STAGE, f"{text} pressures.csv gives each verdict.")
    for leg in (leg for leg in legs if leg.is_tight):
        text = (
            f"The {leg.fluid} gradient in {' and '.join(leg.zones)} rests on tests of low mobility"
        )
        notes.warn(STAGE, f"{text}, which may be supercharged. Its density is not used.")
    for text in found.barriers:
        notes.inform(STAGE, text)
    return found
