"""The blocked model: beds with their rock, their times and the bounds of an inversion."""

from typing import Any

import numpy as np

from petro.base.arrays import Array, Rows, divide, filled
from petro.base.frozen import frozen
from petro.recipe.settings import Settings
from petro.rockphysics.blocking import backus_layers, find_beds
from petro.seismic.reflectivity import Medium
from petro.seismic.time_depth import TimeDepthCurve
from petro.studies.column.profile import Profile

BOUND_KEYS = ("avo.vp_bound", "avo.vs_bound", "avo.density_bound", "avo.thickness_bound")
BOUND_COLUMNS = ("VP_BOUND", "VS_BOUND", "RHO_BOUND", "THICKNESS_BOUND")
# A value that is mostly rebuilt or predicted gets this many times the bound, up to a limit.
_DOUBT, _WIDEST = 2.0, 0.6
_CONTRAST_TIME = 0.004  # s: the thickness of the beds that avo.block_contrast speaks of.
# Vs changes more than Vp from bed to bed, and density less; each reflects about alike.
_WEIGHTS = np.array([[1.0], [0.7], [1.0]])


@frozen
class Layers:
    """n layers from the top down."""

    names: list[str]
    rock: Medium
    depth: Array
    """n + 1 edges, in vertical metres below the datum."""
    time: Array
    """Their two-way times. With checkshots these are not exactly those of ``rock.vp``."""
    bounds: Array
    """(4, n): the fractions by which Vp, Vs, density and thickness may change."""
    starts: Rows
    """The row of the profile at which each begins."""


def block_profile(profile: Profile, curve: TimeDepthCurve, settings: Settings) -> Layers:
    """Beds that honour the tops and the reservoirs, each the Backus average of its samples."""
    time = curve.time_at(profile.edges)
    ends = [row for reservoir in profile.reservoirs for row in (reservoir.start, reservoir.stop)]
    starts = find_beds(
        np.log(profile.rock) * _WEIGHTS,
        np.diff(time),
        settings.get("avo.block_contrast") ** 2 * _CONTRAST_TIME / 2,
        settings.get("avo.thinnest_layer"),
        np.append(profile.zone_starts, np.array(ends, dtype=np.intp)),
    )
    doubtful = _means(profile, starts, profile.estimated) > 0.5
    bounds = default_bounds(settings, np.asarray(doubtful))
    edges = np.append(starts, len(profile.zones))
    rock = Medium(*backus_layers(profile.rock, profile.thickness, starts))
    names = profile.zones[starts].tolist()
    return Layers(names, rock, profile.edges[edges], time[edges], bounds, starts)


def default_bounds(settings: Settings, doubtful: Any) -> Array:
    """The recipe's bounds, widened where ``doubtful`` (3, n) marks Vp, Vs or density."""
    widening = np.where(np.vstack([doubtful, np.zeros_like(doubtful[0])]), _DOUBT, 1.0)
    return np.minimum(np.array([[settings.get(key)] for key in BOUND_KEYS]) * widening, _WIDEST)


def layer_columns(layers: Layers, profile: Profile) -> dict[str, Any]:
    """The columns of layers.csv, which `petro.io.tables.layers` reads back."""
    pores, starts = profile.pores, layers.starts
    volume, known = filled(pores.porosity), np.isfinite(pores.mineral)
    held = volume * (1 - pores.water_saturation)
    logs = volume, held, held * pores.gas, profile.net, known, filled(pores.mineral)
    space, hydrocarbon, gas, net_share, known_share, modulus = _means(
        profile, starts, np.array(logs)
    )
    net = (net_share > 0.5) & (space > 0)
    porosity = np.where(net, space, np.nan)
    water = (1 - divide(hydrocarbon, porosity)).round(3)
    fluid = np.select([~net, water == 1, gas > hydrocarbon / 2], ["", "brine", "gas"], "oil")
    depth = layers.depth.round(3)
    return {
        "NAME": layers.names,
        "TOP_M": depth[:-1],
        "THICKNESS_M": np.diff(depth).round(3),
        "TWT_S": layers.time[:-1].round(7),
        "VP": np.round(layers.rock.vp, 1),
        "VS": np.round(layers.rock.vs, 1),
        "RHO": np.round(layers.rock.density, 4),
        "PHIE": porosity.round(4),
        "SW": water,
        "FLUID": fluid,
        "KMIN": np.where(net, divide(modulus, known_share), np.nan).round(1),
        **dict(zip(BOUND_COLUMNS, layers.bounds, strict=True)),
    }


def _means(profile: Profile, starts: Rows, values: Any) -> Array:
    weighted = np.add.reduceat(values * profile.thickness, starts, axis=-1)
    return weighted / np.add.reduceat(profile.thickness, starts)
