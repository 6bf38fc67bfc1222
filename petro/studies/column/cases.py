"""The rock as it is, and with brine, oil or gas in its reservoirs."""

import difflib
from collections import defaultdict

import numpy as np

from petro.base.arrays import Mask, filled
from petro.base.errors import PetroError
from petro.base.notes import Notes, Origin
from petro.recipe.settings import Settings
from petro.rockphysics.fluids import HIGHEST_PRESSURE, Fluid
from petro.rockphysics.moduli import Rock
from petro.rockphysics.substitution import METHODS, Filling, Substitution, without_negative_poisson
from petro.studies.column.pores import FLUIDS
from petro.studies.column.profile import Profile, Reservoir

STAGE = "fluids"
IN_SITU = "in situ"
_MANY_UNPHYSICAL = 0.1
_TRACE_OF_PAY = 2.0  # m
_HOT = 150.0  # °C


def fluid_cases(
    profile: Profile, settings: Settings, within: Mask | bool = True
) -> dict[str, Substitution]:
    """Each case, in the reservoirs ``within`` some rows. Without porous rock there is only one."""
    cases = {IN_SITU: Substitution(profile.rock, np.zeros(len(profile.net), dtype=bool))}
    if profile.net.any():
        cases |= substitutions(profile, settings, within)
    return cases


def substitutions(
    profile: Profile, settings: Settings, within: Mask | bool = True
) -> dict[str, Substitution]:
    """Net rock gets each case's saturation; poorer rock only changes the hydrocarbon it has."""
    pores, method = profile.pores, METHODS[settings.get("fluids.method")]
    rows = np.flatnonzero((pores.bearing | profile.net) & within)
    before, held = Rock(*(log[rows] for log in profile.rock)), pores.filling(rows)
    water = np.where(profile.net[rows], pores.case_saturation[rows], held.water_saturation)
    # The fluids lie along a first axis, and are substituted together.
    fluids = Fluid(*np.array([pores.fluid(name, rows) for name in FLUIDS]).swapaxes(0, 1))
    after = Filling(held.water, fluids, water, pores.patchy)
    changed = method(before, pores.porosity[rows], pores.mineral[rows], held, after)
    logs, failed = without_negative_poisson(before, changed)
    cases = {}
    for at, name in enumerate(FLUIDS):
        alters = pores.bearing[rows] if name == "brine" else slice(None)
        rock, unphysical = np.array(profile.rock), np.zeros(len(profile.net), dtype=bool)
        for whole, part in zip((*rock, unphysical), (*logs, failed), strict=True):
            whole[rows[alters]] = part[at][alters]
        cases[name] = Substitution(Rock(*rock), unphysical)
    return cases


def only_in(profile: Profile, case: Rock, where: Mask) -> Rock:
    """The case in some rows, and the rock as it is elsewhere."""
    return Rock(*np.where(where, case, profile.rock))


def best_reservoir(profile: Profile, among: list[Reservoir]) -> Reservoir | None:
    """That with the most hydrocarbon in its pay; else with the most pore space; else the first."""
    volume = filled(profile.pores.porosity) * profile.thickness * profile.net
    column = volume * (1 - profile.pores.water_saturation) * profile.pay
    return max(
        among, key=lambda bed: (column[bed.rows].sum(), volume[bed.rows].sum()), default=None
    )


def paying_zones(profile: Profile) -> list[str]:
    """The zones with pay. A mere trace is passed over, so that it fills no water leg."""
    pay: dict[str, float] = defaultdict(float)
    thickness = profile.thickness * profile.pay
    for bed in profile.reservoirs:
        pay[bed.zone] += float(thickness[bed.rows].sum())
    trace = min(_TRACE_OF_PAY, 0.1 * max(pay.values(), default=0.0))
    return [zone for zone, total in pay.items() if total > trace]


def target_zones(profile: Profile, settings: Settings) -> list[str]:
    """The recipe's; else the zones with pay; else that of the best reservoir."""
    zones = list(dict.fromkeys(profile.zones.tolist()))
    if asked := settings.get("avo.targets"):
        return [_zone_named(name, zones) for name in asked]
    best = best_reservoir(profile, profile.reservoirs)
    paying = paying_zones(profile)
    found = paying or ([best.zone] if best else [])
    reason = "the zones with pay" if paying else "the best reservoir; none has pay"
    settings.choose("avo.targets", found, Origin.PICKED, reason, provisional=True)
    return found


def judge_cases(
    profile: Profile, cases: dict[str, Substitution], where: Mask, notes: Notes
) -> None:
    """Say where, among the net rock ``where``, substitution failed or is uncertain."""
    net, thickness = where & profile.net, profile.thickness
    if not net.any():
        return
    changed = [
        (case.unphysical, case.rock.density != profile.rock.density) for case in cases.values()
    ]
    doubts = {
        "the logs give a dry modulus that is negative, or above the mineral's. That rock is left "
        "as it was, so the fluid effect is understated.": [bad & ~new for bad, new in changed],
        "a fluid case would have a negative Poisson's ratio, which is held at zero. Check the "
        "shear, the porosity and the fluid in situ.": [bad & new for bad, new in changed],
    }
    for text, failed in doubts.items():
        if share := thickness[net & np.any(failed, axis=0)].sum() / thickness[net].sum():
            say = notes.warn if share > _MANY_UNPHYSICAL else notes.inform
            say(STAGE, f"In {max(share, 0.01):.0%} of the target's net rock {text}")
    pores = profile.pores
    if (pores.temperature[net] > _HOT).any() or (pores.pressure[net] > HIGHEST_PRESSURE).any():
        notes.warn(
            STAGE,
            "The target is hotter or more pressured than the fluid relations were fitted for.",
        )


def _zone_named(name: str, zones: list[str]) -> str:
    """A zone by its name, or by a part that only one name holds."""
    holding = [zone for zone in zones if name.casefold() in zone.casefold()]
    if name in zones or len(holding) == 1:
        return name if name in zones else holding[0]
    near = holding or difflib.get_close_matches(name, zones, 3, 0.5) or zones[:20]
    raise PetroError(
        f"The target {name!r} is not one zone of the model.", f"Choose from: {', '.join(near)}."
    )
