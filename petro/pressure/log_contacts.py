"""What the logs show of the contacts: hydrocarbon down to, water up to, and the base of the gas."""

from dataclasses import fields
from typing import Any

import numpy as np
from numpy.typing import NDArray

from petro.base.arrays import Array, Mask, quantile
from petro.base.frozen import frozen
from petro.pressure.gradients import DEPTH_ERROR, FIRM_LEG, Column

# Water saturations: rock under the first clearly holds hydrocarbon, and over the last clearly
# none. The middle one divides the two legs, far enough from 1 to survive an error in Rw.
_CLEARLY_BEARING, _DIVIDE, _CLEARLY_WET = 0.5, 0.7, 0.9
THINNEST_LEG = 1.0  # m
_CONTRADICTION = 5.0  # m of clear rock on the wrong side of the other wells' contact.
# The chance that the logs show gas, in gas and in oil. Shale and invasion often hide it.
_SHOWN_IN_GAS, _SHOWN_IN_OIL = 0.5, 0.01


@frozen
class Blocks:
    """Short stretches of one zone's net rock, in any number of wells, by subsea depth."""

    depth: Array
    thickness: Array
    quality: Array
    """√(k/Φ)."""
    saturation: Array
    gas: Array
    """The share of each block in which the logs show gas; likewise for pay and doubted pay."""
    pay: Array
    doubted: Array
    well: NDArray[np.str_]

    def __getitem__(self, rows: Any) -> "Blocks":
        return Blocks(*(getattr(self, item.name)[rows] for item in fields(self)))

    def __len__(self) -> int:
        return len(self.depth)

    @property
    def holds_pay(self) -> bool:
        return bool(self.thickness @ self.pay >= THINNEST_LEG)

    @property
    def bearing(self) -> Mask:
        return self.saturation < _DIVIDE

    @property
    def is_good(self) -> Mask:
        """The better half. Poor rock stays wet far above a contact, so its water proves nothing."""
        return self.quality >= quantile(self.quality, 0.5)


def water_step(blocks: Blocks) -> tuple[float, float]:
    """Hydrocarbon down to, and water up to: the division that misplaces the least rock.

    Either is NaN where the logs show no such leg.
    """
    # Beneath the deepest pay, water also counts in any rock like that which holds the pay.
    pay = blocks[blocks.saturation < _CLEARLY_BEARING]
    is_alike = blocks.quality >= quantile(pay.quality, 0.25)
    telling = (
        blocks.bearing
        | blocks.is_good
        | (is_alike & (blocks.depth > pay.depth.max(initial=-np.inf)))
    )
    told = blocks[telling]
    votes = np.cumsum(np.where(told.bearing, told.thickness, -told.thickness))
    count = len(votes) - int(
        np.argmax(np.append(0, votes).round(6)[::-1])
    )  # Of equals, the deepest.
    has_water = told.thickness[count:] @ ~told.bearing[count:] >= THINNEST_LEG
    return (
        float(told.depth[count - 1]) if count else np.nan,
        float(told.depth[count]) if has_water else np.nan,
    )


def misplaced(blocks: Blocks, contact: float) -> Array:
    """The thickness of each block that clearly lies on the wrong side of a water contact."""
    wet = blocks.is_good & (blocks.saturation > _CLEARLY_WET)
    is_wrong = np.where(blocks.depth < contact, wet, blocks.saturation < _CLEARLY_BEARING)
    return blocks.thickness * is_wrong


def compartments(blocks: Blocks) -> list[Blocks]:
    """The wells in groups that can each share one contact, the main group first."""
    down_to = water_step(blocks)[0]
    wrong = misplaced(blocks, np.nan_to_num(down_to, nan=-np.inf) + 1e-6)
    names, well = np.unique(blocks.well, return_inverse=True)
    apart = np.bincount(well, wrong) >= _CONTRADICTION
    for at in np.flatnonzero(apart):  # A well that no contact suits is no ground for another.
        own = blocks[well == at]
        own_contact = np.nan_to_num(water_step(own)[0], nan=-np.inf) + 1e-6
        apart[at] = 2 * misplaced(own, own_contact).sum() < wrong[well == at].sum()
    if not 0 < apart.sum() < len(names):
        return [blocks]
    return [blocks[~apart[well]], *compartments(blocks[apart[well]])]


def stacked_columns(blocks: Blocks) -> list[Blocks]:
    """One well's rock, cut above each column of pay that lies under good wet rock."""
    water = np.cumsum(blocks.thickness * blocks.is_good * (blocks.saturation > _CLEARLY_WET))
    pay = np.flatnonzero(blocks.pay > 0.5)
    starts = pay[np.diff(water[pay], prepend=-np.inf) >= _CONTRADICTION]
    parts = [blocks[rows] for rows in np.split(np.arange(len(blocks)), starts)[1:]]
    return [part for part in parts if part.holds_pay]


def gas_step(blocks: Blocks) -> tuple[float, float]:
    """Gas down to, and oil up to, from where the logs' gas effect ends. NaN for a missing leg."""
    pay = blocks[blocks.saturation < _CLEARLY_BEARING]
    if not len(pay):
        return np.nan, np.nan
    chances = np.array([_SHOWN_IN_GAS, _SHOWN_IN_OIL])
    shown, hidden = (np.subtract(*np.log(chance)) for chance in (chances, 1 - chances))
    votes = np.cumsum(pay.thickness * (pay.gas * shown + (1 - pay.gas) * hidden))
    count = int(np.argmax(np.append(0, votes)))
    least = max(THINNEST_LEG, _SHOWN_IN_GAS / 2 * pay.thickness[:count].sum())
    if pay.thickness[:count] @ pay.gas[:count] < least:
        return np.nan, float(pay.depth[0])
    # The gas effect also fades in poor rock and near the water, so oil must show in good rock.
    if pay.thickness[count:] @ pay.is_good[count:] < 2 * THINNEST_LEG:
        return float(pay.depth[-1]), np.nan
    return float(pay.depth[count - 1]), float(pay.depth[count])


def with_tested_fluids(
    gas: float, oil: float, down_to: float, column: Column
) -> tuple[float, float, str]:
    """The logs' gas step, unless tests contradict it; and the fluid that rests on the water.

    A gradient tells gas from oil better than the logs do, but may miss a cap or a rim.
    """
    tested = {leg.fluid: leg.depths for leg in column}
    slack = 4 * DEPTH_ERROR
    if "oil" in tested:
        is_cap = np.isfinite(oil) and (
            tested["oil"].min() > gas - slack or len(tested["oil"]) < FIRM_LEG
        )
        return (gas, oil, "oil") if is_cap else (np.nan, np.nan, "oil")
    if "gas" in tested:
        is_rim = np.isfinite(gas) and tested["gas"].max() - slack < oil < down_to
        if is_rim and "water" in tested:  # Under a rim the lines cross within the oil.
            is_rim = bool(column[0].at(down_to - slack) < column[-1].at(down_to - slack))
        return (gas, oil, "oil") if is_rim else (np.nan, np.nan, "gas")
    return gas, oil, "gas" if np.isfinite(gas) and np.isnan(oil) else "oil"
