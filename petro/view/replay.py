"""Run the chain again from the first stage that a change of recipe can affect."""

import copy
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from typing import Any, cast

from petro.base.notes import Notes, Parameter
from petro.base.records import Top, Zone
from petro.base.well import names_of
from petro.recipe.checks import warn_of_settings
from petro.recipe.load import for_well
from petro.recipe.model import DECLARATIONS, SECTIONS, Recipe
from petro.recipe.settings import Settings
from petro.studies.interpret.chain import STAGES
from petro.studies.interpret.inputs import tables_of_well
from petro.studies.interpret.run import Run, Stage
from petro.studies.interpret.zones import make_zones, with_enclosing_settings
from petro.view.tops import given_tops

_TABLES = ("edit", "equation_tables")


class _WatchedRecipe:
    """Stands in for a recipe, and notes each key that a stage may have seen."""

    def __init__(self, recipe: Recipe) -> None:
        self._recipe = recipe
        self.seen: set[str] = set()

    def value(self, key: str, zone: str | None = None) -> Any:
        self.seen.add(key)
        return self._recipe.value(key, zone)

    def source(self, key: str, zone: str | None = None) -> Any:
        self.seen.add(key)
        return self._recipe.source(key, zone)

    def __getattr__(self, name: str) -> Any:
        if name in SECTIONS:
            self.seen.update(key for key in DECLARATIONS if key.startswith(f"{name}."))
        elif name in _TABLES:
            self.seen.add(name)
        elif name not in ("preset", "file", "written_by", "written_for", "of_well"):
            self.seen.update(DECLARATIONS, _TABLES)
        return getattr(self._recipe, name)


@dataclass(frozen=True)
class _Done:
    """The keys that a stage read, and the run as it left it."""

    keys: set[str]
    after: Run


@dataclass(frozen=True)
class _Chain:
    """One pass through some stages: what it started from, and the state after each."""

    settings: Settings
    zones: list[Zone]
    done: list[_Done]

    def still_valid(self, settings: Settings, zones: list[Zone]) -> tuple[list[_Done], set[str]]:
        """The first states, which other settings would not change; and the keys that differ."""
        changed = _changed_keys(self.settings.recipe, settings.recipe)
        changed |= {key for key, _ in self.settings.shared ^ settings.shared}
        done = self.done if zones == self.zones else []
        return list(takewhile(lambda state: not state.keys & changed, done)), changed


class Replay:
    """A well that remembers its state after each stage. Its input files stay the same.

    The states share their arrays, so no stage may change an earlier stage's array in place.
    """

    def __init__(self, start: Run, file: Path | None = None) -> None:
        self._start, self._file, self.tops = start, file, given_tops(start)
        # A field takes a well through several passes, each with values of its own.
        self._chains = {0: _Chain(Settings(start.settings.recipe), start.zones, [])}

    def own_recipe(self, recipe: Recipe) -> Recipe:
        """With this well's table merged in, and without those of others."""
        if not recipe.wells:
            return recipe
        return for_well(recipe, tables_of_well(recipe, names_of(self._start.well), self._file))

    def run(
        self,
        recipe: Recipe,
        tops: Sequence[Top] | None = None,
        shared: list[Parameter] | None = None,
        stages: Sequence[Stage] = STAGES,
        on_pay: Callable[[Run], None] | None = None,
    ) -> Run:
        """The run after the first ``stages``, under another recipe, tops or values of a field.

        ``on_pay`` gets the unfinished run as soon as it has a new zone table.
        """
        settings, zones = self._set_up(recipe, list(self.tops if tops is None else tops), shared)
        valid = (chain.still_valid(settings, zones) for chain in self._chains.values())
        done, changed = max(valid, key=lambda found: len(found[0]))
        done = done[: len(stages)]
        run = _copy_of(done[-1].after if done else self._start)
        run.zones = zones
        run.settings.take_over(settings, changed)
        for stage in stages[len(done) :]:
            had_table = bool(run.zone_table)
            done.append(_Done(_keys_read_by(stage, run), _copy_of(run)))
            if on_pay and run.zone_table and not had_table:
                on_pay(_copy_of(run))
        # A new dict, so that a copy of this replay keeps the old one.
        self._chains = self._chains | {len(stages): _Chain(settings, zones, done)}
        if shared is None:
            warn_of_settings(run.settings, run.notes)
        return run

    def _set_up(
        self, recipe: Recipe, tops: list[Top], shared: list[Parameter] | None
    ) -> tuple[Settings, list[Zone]]:
        """As ``start_run`` would, without reading the files again."""
        well, first = self._start.well, self._start.settings
        recipe = self.own_recipe(recipe).model_copy(update={"input": first.recipe.input})
        zones = make_zones(well, tops, recipe)
        recipe = with_enclosing_settings(recipe, well, tops, Notes())
        if shared is None:
            return Settings(recipe), zones
        settings = Settings(recipe.for_zones(zone.name for zone in zones), well.depth_unit)
        settings.share(shared)
        return settings, zones


def _keys_read_by(stage: Stage, run: Run) -> set[str]:
    recipe, watched = run.settings.recipe, _WatchedRecipe(run.settings.recipe)
    run.settings.recipe = cast(Recipe, watched)
    stage(run)
    run.settings.recipe = recipe
    return watched.seen


def _changed_keys(old: Recipe, new: Recipe) -> set[str]:
    keys = {
        key
        for key, zone in old.stated | new.stated
        if not key.startswith("input.")
        and (old.source(key, zone), old.value(key, zone))
        != (new.source(key, zone), new.value(key, zone))
    }
    return keys | {name for name in _TABLES if getattr(old, name) != getattr(new, name)}


def _copy_of(run: Run) -> Run:
    """A run with containers of its own, which hold the same arrays and findings."""
    twin, settings = copy.copy(run), copy.copy(run.settings)
    for holder in (twin, settings):
        vars(holder).update({name: _own(value) for name, value in vars(holder).items()})
    twin.settings = settings
    for key, finding in run.findings.items():
        # A finding may keep the run, to read later stages' curves.
        for name in [name for name, value in vars(finding).items() if value is run]:
            twin.findings[key] = copy.copy(finding)
            vars(twin.findings[key])[name] = twin
    return twin


def _own(value: Any) -> Any:
    """Stages add to a container, and to the rows of a table, but change nothing deeper."""
    if isinstance(value, list):
        return type(value)(dict(row) if isinstance(row, dict) else row for row in value)
    return value.copy() if isinstance(value, (dict, set)) else value
