"""Two-way time for a well: the datum, the rock above the logs, the sonic and the checkshots."""

from typing import Any, NamedTuple

import numpy as np

from petro.base.arrays import Array, Mask, quantile
from petro.base.notes import Notes, Origin
from petro.recipe.settings import Settings
from petro.reservoir.trajectory import survey_vertical_depth
from petro.rockphysics.compaction import Trend, trend_through
from petro.seismic.time_depth import TimeDepthCurve, checkshot_drift, ever_later
from petro.studies.column.profile import Profile
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.elastic.compaction import CompactionFit, given_slope
from petro.studies.interpret.steps.elastic.site import find_site

STAGE = "time_depth"
_WATER = 1480.0  # m/s
_STEP, _END_LENGTH = 10.0, 100.0  # m
_LARGE_DRIFT, _LEAST_DRIFT = 0.1, 0.004  # As a share of the sonic's time, and in seconds.


class Datum(NamedTuple):
    """Time zero."""

    elevation: float | None
    """Above sea level; None if the well's own elevation is unknown."""
    depth: float
    """Its vertical depth below the logs' zero."""
    ground: float
    """The depth of the ground or the sea bed below it."""

    def __str__(self) -> str:
        if self.elevation is None:
            return "the zero of depth"
        side = "above" if self.elevation > 0 else "below"
        return f"{abs(self.elevation):g} m {side} sea level" if self.elevation else "sea level"


class Drift(NamedTuple):
    """Checkshot time less sonic time, two-way, counted from the top of the logs."""

    shots: TimeDepthCurve
    logged: Mask
    """Which shots lie within the logs."""
    measured: Array
    """At those shots."""
    applied: Array
    """At the edges of the profile."""
    residual: Array

    def summary(self) -> dict[str, Any]:
        return {
            "levels": len(self.shots.depth),
            "levels_in_logs": int(self.logged.sum()),
            "drift_s": self.applied[-1],
            "residual_rms_s": np.sqrt(np.mean(self.residual**2)) if self.logged.any() else None,
        }


def find_datum(run: Run) -> Datum:
    """The recipe's; else where the checkshots' time is zero; else sea level, or the land."""
    site, shots = find_site(run), run.checkshots
    if site.reference is None:
        if run.settings.is_given("time_depth.datum") or (shots and shots.reference == "TVDSS"):
            run.notes.warn(
                STAGE,
                "The elevation of the logs' zero depth is unknown and is taken to be the datum, "
                "which shifts every time. Set time_depth.reference_elevation.",
            )
        return Datum(None, 0.0, 0.0)
    offer = max(site.ground or 0.0, 0.0), Origin.DEFAULT, "sea level, or on land the ground"
    if shots is not None and shots.two_way_time[0] == 0:
        level = site.reference - float(_shot_depths(run, site.reference)[0])
        offer = round(level, 2), Origin.HEADER, "where the checkshots' time is zero"
    elevation = run.settings.choose("time_depth.datum", *offer, provisional=True)
    ground = 0.0 if site.ground is None else elevation - site.ground
    return Datum(elevation, site.reference - elevation, ground)


def time_the_well(run: Run, profile: Profile, datum: Datum) -> tuple[TimeDepthCurve, Drift | None]:
    """Time against depth below the datum, and the drift that brought it onto the checkshots."""
    fit = run.finding(CompactionFit)
    trend = fit.trend if fit else _trend_through(run.settings, profile, datum.ground)
    sonic = integrate(profile, _overburden(run, datum, trend, float(profile.edges[0])))
    if run.checkshots is None:
        return sonic, None
    reference = datum.depth + (datum.elevation or 0.0)
    depth, time = _shot_depths(run, reference) - datum.depth, run.checkshots.two_way_time
    kept = (depth > 0.01) & (time > 0) & (depth > np.maximum.accumulate(np.append(0, depth[:-1])))
    if not kept.any():
        run.notes.warn(STAGE, "No checkshot lies below the datum, so none is used.")
        return sonic, None
    if run.survey is None and run.checkshots.reference != "MD":
        run.notes.warn(
            STAGE,
            "The checkshots are by vertical depth and there is no --survey, so the well is taken "
            "to be vertical. If it is not, every time is too late.",
        )
    shots = TimeDepthCurve(depth[kept], time[kept])
    curve, drift = _onto_shots(
        sonic, profile, shots, run.settings.get("time_depth.drift_smoothing")
    )
    _judge_drift(run.notes, drift, float(np.ptp(sonic.time_at(profile.edges))))
    return curve, drift


def integrate(profile: Profile, above: TimeDepthCurve) -> TimeDepthCurve:
    """The curve ``above``, which ends at the top of the profile, carried on through it."""
    time = above.time[-1] + np.cumsum(2 * profile.thickness / profile.rock.vp)
    return TimeDepthCurve(np.append(above.depth, profile.edges[1:]), np.append(above.time, time))


def table_overburden(settings: Settings, profile: Profile) -> TimeDepthCurve:
    """Time down to the first layer of a table."""
    depth = _steps(float(profile.edges[0]))
    if len(depth) == 1:
        return TimeDepthCurve(depth, 0 * depth)
    velocity = _trend_through(settings, profile, 0.0).velocity((depth[:-1] + depth[1:]) / 2)
    return TimeDepthCurve(depth, np.append(0.0, np.cumsum(2 * np.diff(depth) / velocity)))


def _shot_depths(run: Run, reference: float) -> Array:
    """Vertical depths below the logs' zero, whose elevation is ``reference``."""
    shots = run.checkshots
    assert shots is not None
    if shots.reference == "MD" and run.survey is not None:
        return survey_vertical_depth(run.survey, shots.depth)
    return shots.depth + (reference if shots.reference == "TVDSS" else 0.0)


def _trend_through(settings: Settings, profile: Profile, ground: float) -> Trend:
    """The trend that meets the top of the logs, unless the recipe gives both of its terms."""
    top = profile.edges[:-1] < profile.edges[0] + _END_LENGTH
    velocity = quantile(profile.rock.vp[top], 0.5)
    burial = max(float(profile.edges[0]) + _END_LENGTH / 2 - ground, _END_LENGTH)
    surface, slope = settings.get("compaction.surface_velocity"), given_slope(settings)
    return trend_through(burial, velocity, surface, slope)


def _overburden(run: Run, datum: Datum, trend: Trend, top: float) -> TimeDepthCurve:
    depth = np.array(sorted({*_steps(top).tolist(), min(max(datum.ground, 0.0), top)}))
    burial = (depth[:-1] + depth[1:]) / 2 - datum.ground
    velocity = trend.velocity(burial.clip(min=0))
    if datum.ground > 0:
        at_sea = (datum.elevation or 0.0) < datum.ground
        offer = (_WATER, "sea water") if at_sea else (trend.surface_velocity, "the shallowest rock")
        key = "time_depth.replacement_velocity"
        velocity[burial < 0] = run.settings.choose(key, offer[0], Origin.DEFAULT, offer[1])
    return TimeDepthCurve(depth, np.append(0.0, np.cumsum(2 * np.diff(depth) / velocity)))


def _steps(top: float) -> Array:
    return np.linspace(0, top, int(np.ceil(top / _STEP)) + 1)


def _onto_shots(
    sonic: TimeDepthCurve, profile: Profile, shots: TimeDepthCurve, smoothing: float
) -> tuple[TimeDepthCurve, Drift]:
    edges = profile.edges
    below = shots.depth[shots.depth > edges[-1]]
    slowness = np.mean(2 / profile.rock.vp[edges[1:] > edges[-1] - _END_LENGTH])
    depth = np.append(sonic.depth, below)
    time = np.append(sonic.time, sonic.time[-1] + slowness * (below - edges[-1]))
    measured = shots.time - np.interp(shots.depth, depth, time)
    logged = (shots.depth >= edges[0]) & (shots.depth <= edges[-1])
    applied = checkshot_drift(depth, edges, shots.depth, measured, smoothing)
    curve = ever_later(depth, time + applied)
    applied = np.interp(edges, depth, applied)
    residual = (shots.time - curve.time_at(shots.depth))[logged]
    return curve, Drift(
        shots, logged, measured[logged] - applied[0], applied - applied[0], residual
    )


def _judge_drift(notes: Notes, drift: Drift, sonic_time: float) -> None:
    total = float(drift.applied[-1])
    if not drift.logged.any():
        notes.warn(STAGE, "No checkshot lies within the logs, so times there are less sure.")
    elif abs(total) > max(_LARGE_DRIFT * sonic_time, _LEAST_DRIFT):
        notes.warn(
            STAGE,
            f"The checkshots differ from the sonic by {total / sonic_time:+.0%} over the logs; a "
            "few per cent is usual. Check their depth reference and the survey.",
        )
