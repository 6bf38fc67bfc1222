"""The state of one interpretation, which each step reads and extends."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from pathlib import Path
from typing import Any, ClassVar, Protocol, TypeVar, TypeVarTuple

import numpy as np
from numpy.typing import NDArray

from petro.base.arrays import Array, Mask, runs, samples_in, smooth
from petro.base.curves import CURVES, VOLUME_PREFIX
from petro.base.frozen import frozen
from petro.base.notes import Depths, Notes, Origin
from petro.base.records import Checkshots, CorePlugs, FormationTests, Survey, WellHead, Zone
from petro.base.well import Well
from petro.lithology.minerals import MINERALS, Mineral
from petro.recipe.settings import Settings


class Finding(Protocol):
    """A step's result that is not a curve: a fit, or the evidence for a pick."""

    key: ClassVar[str]
    """Its entry in summary.json."""

    def summary(self) -> dict[str, Any]: ...


SomeFinding = TypeVar("SomeFinding", bound=Finding)
Result = TypeVar("Result")
Names = TypeVarTuple("Names")


@frozen
class Pick:
    """One column of the table of picks, as petro found it."""

    values: NDArray[Any]
    """At each depth; the same throughout an interval."""
    stated: Any
    """As the list of parameters gives it; None if it is not listed there."""
    origin: Origin
    reason: str


@dataclass(eq=False)
class Run:
    """One well on its way through the chain. Every array has one value per ``well.depth``."""

    well: Well
    """The logs, edited and cut to the interval asked for."""
    settings: Settings
    zones: list[Zone]
    """In depth order; each passage through a unit has its name. Together they hold every sample."""
    core: CorePlugs | None = None
    """On log depth once the core step has shifted it."""
    survey: Survey | None = None
    checkshots: Checkshots | None = None
    unedited: Well | None = None
    """The whole of the logs as read, from which the first stage makes ``well``."""
    heads: WellHead | None = None
    pressures: FormationTests | None = None
    inputs: list[Path] = field(default_factory=list)
    """Every file that was read, which no output may replace."""
    notes: Notes = field(default_factory=Notes)
    logs: dict[str, Array] = field(default_factory=dict)
    """The input curves fit for use: cased, flat-lined and spoiled readings are NaN."""
    curves: dict[str, Array] = field(default_factory=dict)
    """The results, by standard name. A flag is 1, 0 or NaN."""
    lithology: NDArray[np.str_] | None = None
    """The LITH curve; an empty string is missing."""
    minerals: dict[str, Mineral] = field(default_factory=lambda: dict(MINERALS))
    zone_table: list[dict[str, Any]] = field(default_factory=list)
    """The rows of zones.csv, one for each of ``zone_names``."""
    intervals: list[Zone] = field(default_factory=list)
    """The units of like rock that petro found. None crosses a top."""
    interval_table: list[dict[str, Any]] = field(default_factory=list)
    """The rows of intervals.csv, one for each of ``intervals``."""
    pay_table: list[dict[str, Any]] = field(default_factory=list)
    """The rows of pay.csv, one for each interval of pay."""
    picks: dict[str, Pick] = field(default_factory=dict)
    """By recipe key. :meth:`along` and :meth:`where` put the user's values in their place."""
    is_trial: bool = False
    """Whether this is the copy on which picks are made, which keeps petro's own shale lines."""
    findings: dict[str, Finding] = field(default_factory=dict)
    workings: dict[tuple[Any, ...], Any] = field(default_factory=dict)
    """What several steps need and no file holds: see :func:`worked_once`."""
    smoothed: dict[tuple[str, float, int, int], Array] = field(default_factory=dict)
    """The results of :meth:`smooth_log`, which a trial with the same logs shares."""

    @property
    def depth(self) -> Array:
        return self.well.depth

    @property
    def vertical_depth(self) -> Array:
        """True vertical depth where a survey gives it, else measured depth."""
        return self.curves.get("TVD", self.depth)

    @property
    def zone_names(self) -> list[str]:
        """Each name once, in depth order."""
        return list(dict.fromkeys(zone.name for zone in self.zones))

    @property
    def volumes(self) -> dict[str, Array]:
        """The solid volumes by name in ``minerals``. With PHIE they sum to one."""
        return {
            name: self.curves[VOLUME_PREFIX + name.upper()]
            for name in self.minerals
            if VOLUME_PREFIX + name.upper() in self.curves
        }

    def log(self, name: str) -> Array:
        """A usable input curve; all NaN if the well has none."""
        return self.logs[name] if name in self.logs else self._missing(name)

    def smooth_log(self, name: str, length: float, rows: slice = slice(None)) -> Array:
        """The moving mean of some rows of a log, for the picks and the steps after them."""
        if name not in self.logs:
            return self._missing(name)[rows]
        key = name, length, *rows.indices(len(self.depth))[:2]
        if key not in self.smoothed:
            self.smoothed[key] = smooth(self.depth[rows], self.logs[name][rows], length)
        return self.smoothed[key]

    def curve(self, name: str) -> Array:
        """A result curve; all NaN if no step has made it."""
        return self.curves[name] if name in self.curves else self._missing(name)

    def _missing(self, name: str) -> Array:
        """A curve that this well lacks. A name that no well could have is a slip."""
        if name not in CURVES and name.removeprefix(VOLUME_PREFIX).lower() not in self.minerals:
            raise KeyError(f"{name!r} is not in the curve table")
        return np.full(len(self.depth), np.nan)

    def flag(self, name: str) -> Mask:
        """Where a flag curve is raised."""
        return self.curve(name) == 1

    def along(self, key: str) -> Array:
        """A number at each depth: the zone's, else the well's, else the pick; NaN with none.

        A list of [depth, value] pairs is a trend, interpolated and level beyond its ends.
        """
        values = np.empty(len(self.depth))
        for zone in self.zones:
            value = self._value(key, zone)
            if isinstance(value, list):
                depths, levels = np.transpose(value)
                value = np.interp(self.depth[zone.rows], depths * self.well.metres_per_unit, levels)
            values[zone.rows] = np.nan if value is None else value
        return values

    def where(self, key: str, value: Any) -> Mask:
        """The depths at which a setting, with zone overrides, equals ``value``."""
        mask = np.zeros(len(self.depth), dtype=bool)
        for zone in self.zones:
            mask[zone.rows] = self._value(key, zone) == value
        return mask

    def is_picked(self, key: str, zone: str | None = None) -> bool:
        """Whether petro's pick is in force in a zone."""
        if key not in self.picks:
            return False
        return (self.is_trial and key.startswith("shale.")) or not self.settings.is_firm(key, zone)

    def _value(self, key: str, zone: Zone) -> Any:
        if not self.is_picked(key, zone.name):
            return self.settings.get(key, zone.name)
        pick = self.picks[key]
        if not self.is_trial and pick.stated is not None and self.settings.origin(key) is None:
            # Only a pick that is used is listed. A second run finds it again.
            self.settings.list_pick(key, pick.stated, pick.origin, pick.reason)
        return pick.values[zone.rows]

    def in_zone(self, name: str) -> Mask:
        """The depths of a zone, with its repeats."""
        mask = np.zeros(len(self.depth), dtype=bool)
        for zone in self.zones:
            mask[zone.rows] = zone.name == name
        return mask

    def spans(self, where: Mask) -> Depths:
        """The (top, base) of each stretch of a mask, joined across thin breaks."""
        joined: list[tuple[int, int]] = []
        gap = samples_in(self.depth, 5.0)
        for start, stop in runs(where):
            joined.append(
                (joined.pop()[0] if joined and start - joined[-1][1] < gap else start, stop)
            )
        return tuple((float(self.depth[a]), float(self.depth[b - 1])) for a, b in joined)

    def describe(self, where: Mask) -> str:
        """Where a mask holds, in words."""
        spans = self.spans(where)
        thickest = sorted(sorted(spans, key=lambda span: span[0] - span[1])[:3])
        shown = ", ".join(self.well.describe_interval(*span) for span in thickest)
        return shown + " and elsewhere" * (len(spans) > 3)

    def keep(self, finding: Finding) -> None:
        self.findings[finding.key] = finding

    def finding(self, kind: type[SomeFinding]) -> SomeFinding | None:
        found = self.findings.get(kind.key)
        return found if isinstance(found, kind) else None


Stage = Callable[[Run], None]


def worked_once(work: Callable[[Run, *Names], Result]) -> Callable[[Run, *Names], Result]:
    """Keep a function's result in ``run.workings``, for later steps to read but not to change.

    All that it reads must be settled by its first call. A copy for a trial starts without them.
    """

    @wraps(work)
    def kept(run: Run, *names: *Names) -> Any:
        key = work.__module__, work.__name__, *names
        if key not in run.workings:
            run.workings[key] = work(run, *names)
        return run.workings[key]

    return kept
