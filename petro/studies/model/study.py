"""From stacks, wells and horizons to a model that can be asked for any trace."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from petro.base.arrays import Array, Mask, Rows
from petro.base.errors import PetroError
from petro.base.notes import Notes, Origin
from petro.recipe.settings import Settings
from petro.seismic.rock_classes import CARBONATES, KINDS, POROUS, WellRock, rock_kinds
from petro.seismic.stack_model import WellTraces, band_start, survey_wavelets
from petro.seismic.wavelets import Wavelet
from petro.seismic.well_interpolation import WellColumn, fit_burial_share, fit_trend, logs_in_time
from petro.studies.column.cases import substitutions
from petro.studies.column.pores import FLUIDS
from petro.studies.gathers.stacks import Stacks, open_stacks
from petro.studies.interpret.inputs import TABLES
from petro.studies.model.grid import Grid, find_grid
from petro.studies.model.logs import WellLog
from petro.studies.model.maps import Maps
from petro.studies.model.streaming import Progress
from petro.studies.model.structure import horizon_files, measure_layering, place_horizons
from petro.studies.model.ties import TiedWell, along_route, tie_wells
from petro.studies.model.volume import Frame, Volume
from petro.studies.model.wells import STAGE, place_wells, record_shared_settings, well_files

# Kriging gives a farther well almost no weight at a well's place.
_NEIGHBOURS = 4


@dataclass(frozen=True, eq=False)
class ModelStudy:
    paths: list[Path]
    inputs: list[Path]
    settings: Settings
    notes: Notes
    volume: Volume
    ties: list[TiedWell]
    failures: dict[Path, PetroError]
    """The wells that are left out, by file."""
    logs: list[WellLog]
    traces: list[WellTraces]
    """Of the nearest stack at each well, within the window of its tie."""
    angle: float
    wavelet: Wavelet
    """In the seismic's own amplitude."""
    section: Rows
    seismic: Array
    """The nearest stack along the section."""
    maps: Maps

    @property
    def frame(self) -> Frame:
        return self.volume.frame


def study_model(
    paths: list[Path], settings: Settings, notes: Notes, progress: Progress
) -> ModelStudy:
    files, horizons = well_files(settings), horizon_files(settings.get("model.horizons"))
    with open_stacks(paths, settings, notes) as stacks:
        grid, near, interval = find_grid(stacks, notes), stacks.members[0], stacks.first.interval
        ties, failures = _usable_wells(files, stacks, grid, settings, notes)
        timed = [_in_time(tie, np.log(tie.model.profile.rock), stacks.times) for tie in ties]
        rocks = [_on_trace(*logs, stacks.times) for logs in timed]
        windows = [_window(tie, rock, stacks.times) for tie, rock in zip(ties, rocks, strict=True)]
        traces = [
            WellTraces(along_route(tie.route, interval, near.read)[None, window], rock[:, window])
            for tie, rock, window in zip(ties, rocks, windows, strict=True)
        ]
        length = settings.get("tie.wavelet_length")
        used = [at for at, tie in enumerate(ties) if not tie.placed.is_blind]

        def wavelet_of(some: list[int]) -> Wavelet:
            return survey_wavelets(
                [traces[at] for at in some], stacks.angles[:1], interval, length
            )[0]

        wavelet = wavelet_of(used)
        layering = measure_layering(near, grid, progress)
        period = 1 / wavelet.peak_frequency
        surfaces = place_horizons(horizons, near, grid, layering, period, settings, notes)
        proportional = bool(surfaces) and settings.get("model.between_horizons") == "proportional"
        frame = Frame(grid, stacks.times, layering, surfaces, proportional)
        maps = Maps.asked(settings.get("stacks.maps"), frame.horizons, grid, stacks.times)
        columns = [
            frame.column(times, tie.placed.route(grid, tie.model, times)[1], rock)
            for tie, (times, rock) in zip(ties, timed, strict=True)
        ]
        volume = _volume(frame, [columns[at] for at in used], wavelet, settings)
        logs = [_well_log(*well, volume, notes) for well in zip(ties, rocks, windows, strict=True)]
        logs = _with_wells_left_out(logs, columns, volume, wavelet_of, settings)
        section = grid.section(np.array([log.middle for log in logs]))
        seismic = near.read(section)
    tables = [settings.get(f"input.{name}") for name in TABLES] + [settings.get("model.locations")]
    inputs = [*paths, *files, *horizons, *map(Path, filter(None, tables))]
    inputs += [path for tie in ties for path in tie.model.inputs]
    return ModelStudy(
        paths, inputs, settings, notes, volume, ties, failures, logs, traces,
        float(stacks.angles[0]), wavelet, section, seismic, maps,
    )  # fmt: skip


def _usable_wells(
    files: list[Path], stacks: Stacks, grid: Grid, settings: Settings, notes: Notes
) -> tuple[list[TiedWell], dict[Path, PetroError]]:
    wells, failures = place_wells(files, grid, settings, notes)
    ties, untied = tie_wells(wells, stacks, grid, settings, notes)
    record_shared_settings(wells, settings)
    failures = dict(sorted((failures | untied).items()))
    if all(tie.placed.is_blind for tie in ties):
        file, error = next(iter(failures.items()))
        count = len(files) - len(ties)
        lead = f"None of the {count} wells can be used. The first: " * (len(files) > 1)
        raise PetroError(lead + error.cause, error.remedy, error.file or file, error.line)
    for file, error in failures.items():
        reason = f"{error.cause} {error.remedy}" if error.file in (None, str(file)) else error
        notes.warn(STAGE, f"The well in {file.name} is left out. {reason}")
    return ties, failures


def _in_time(tie: TiedWell, values: Array, times: Array) -> tuple[Array, Array]:
    """The whole of some logs of the profile, on the seismic's samples and their continuation."""
    edges, interval = tie.model.curve.time_at(tie.model.profile.edges), times[1] - times[0]
    first, last = (edges[[0, -1]] - times[0]) / interval
    logged = times[0] + interval * np.arange(np.ceil(first + 0.125), np.floor(last - 0.125) + 1)
    return logged, logs_in_time(edges, values, logged, interval)


def _on_trace(logged: Array, rock: Array, times: Array) -> Array:
    """At the seismic's samples; NaN where there are no logs."""
    rows = np.rint((times - logged[0]) / (times[1] - times[0])).astype(int)
    inside = (rows >= 0) & (rows < len(logged))
    return np.where(inside, rock[:, rows.clip(0, len(logged) - 1)], np.nan)


def _window(tie: TiedWell, rock: Array, times: Array) -> Mask:
    return np.isfinite(rock[0]) & (times >= tie.fit.times[0]) & (times <= tie.fit.times[-1])


def _volume(
    frame: Frame, columns: list[WellColumn], wavelet: Wavelet, settings: Settings
) -> Volume:
    reason = "the wavelet has half its amplitude there"
    cut = settings.choose("model.low_pass", band_start(wavelet), Origin.SEISMIC, reason)
    share = _burial_share(columns)
    reason = "the same layers in different wells" if len(columns) > 1 else "one well cannot tell"
    share = settings.choose("model.burial_share", share, Origin.PICKED, reason)
    return Volume.of(frame, columns, share, cut)


def _burial_share(columns: list[WellColumn]) -> float:
    return round(fit_burial_share(columns, fit_trend(columns)), 2)


def _well_log(tie: TiedWell, rock: Array, window: Mask, volume: Volume, notes: Notes) -> WellLog:
    frame, profile, is_blind = volume.frame, tie.model.profile, tie.placed.is_blind
    measured = np.interp(frame.times, tie.model.curve.time_at(profile.depth), ~profile.estimated[1])
    model = along_route(tie.route, frame.interval, volume.rock)
    return WellLog(
        tie.name, tie.route, rock, window, (measured > 0.5) & np.isfinite(rock[0]), model,
        model if is_blind else None, is_blind, _interpreted(tie, frame.times, notes),
    )  # fmt: skip


def _interpreted(tie: TiedWell, times: Array, notes: Notes) -> WellRock | None:
    """None for a table of layers, and for logs that do not tell the rock or its fluid."""
    run, profile = tie.model.run, tie.model.profile
    if run is None or run.lithology is None:
        return None
    porosity = profile.pores.porosity
    lithology, rows = run.lithology[profile.rows], profile.rows
    sure = np.isfinite(run.log("PEF")[rows]) | ("quartz" not in run.volumes)
    kinds = rock_kinds(lithology, run.curve("VSH")[rows], profile.net, sure)
    kinds &= np.isfinite(porosity) & ~profile.pores.unknown
    if not kinds.any() or 2 * profile.pores.unknown[profile.net].sum() > profile.net.sum():
        return None
    sand = kinds[KINDS.index("sand")]
    if 2 * np.isin(lithology[sand], CARBONATES).sum() > sand.sum():
        notes.inform(
            STAGE,
            f"{tie.name}: its reservoir reads as carbonate, but no PEF log confirms that, so its "
            "class is sand. If it is carbonate, leave quartz out of lithology.minerals.",
        )

    def timed(*logs: Array | Mask) -> Array:
        return _on_trace(*_in_time(tie, np.array(logs, float), times), times)

    pay = profile.pay & kinds[[KINDS.index(kind) for kind in POROUS]].any(axis=0)
    oil, gas, pores = timed(
        pay & ~profile.pores.gas, pay & profile.pores.gas, np.nan_to_num(porosity)
    )
    found = substitutions(profile, run.settings)
    cases = {name: timed(*np.log(found[name].rock)) for name in FLUIDS}
    return WellRock(
        timed(*kinds).clip(0, 1), {"oil": oil.clip(0, 1), "gas": gas.clip(0, 1)}, pores, cases
    )


def _with_wells_left_out(
    logs: list[WellLog],
    columns: list[WellColumn],
    volume: Volume,
    wavelet_of: Callable[[list[int]], Wavelet],
    settings: Settings,
) -> list[WellLog]:
    """Each well is left out of the kriging, the trend, the burial share and the low-pass.

    The inversion learns from each well's error when left out. To forget a well wholly, it needs
    its neighbours' errors without it too.
    """
    used = [at for at, log in enumerate(logs) if not log.is_blind]
    if len(used) == 1:
        return logs
    cut, share = (
        settings.get(key) if settings.is_chosen(key) else None
        for key in ("model.low_pass", "model.burial_share")
    )
    fitted = {}
    for out in used:
        others = [at for at in used if at != out]
        own_share = _burial_share([columns[at] for at in others]) if share is None else share
        fitted[out] = own_share, cut or band_start(wavelet_of(others))

    def along(well: int, out: int) -> Array:
        kept = [columns[at] for at in used if at not in (well, out)] or [columns[well]]
        rock = volume.from_wells(kept, *fitted[out]).rock
        return along_route(logs[well].route, volume.frame.interval, rock)

    places, found = volume.frame.grid.positions[[log.middle for log in logs]], list(logs)
    for well in used:
        near = [
            at
            for at in np.argsort(np.hypot(*(places - places[well]).T))
            if at in used and at != well
        ]
        without = {logs[at].name: along(well, at) for at in near[:_NEIGHBOURS]}
        found[well] = replace(logs[well], left_out=along(well, well), without=without)
    return found
