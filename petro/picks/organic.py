"""Pick organic shale, and the lean shale with which it is compared."""

from petro.base.arrays import Array, Mask, runs
from petro.base.curves import SHALE_VOLUME
from petro.base.frozen import frozen
from petro.picks.division import Division
from petro.picks.nearby import LEAST_ROCK, Nearby
from petro.picks.shale_lines import BedLogs, is_hot

_LIGHTER = 0.05  # g/cm³: about one per cent of carbon.


@frozen
class LeanShale:
    """One value for each interval, under its name in the recipe's [organic] table."""

    resistivity: Array
    slowness: Array
    density: Array


def find_organic_shale(
    division: Division, logs: BedLogs, gamma: Array, shale_volume: Array
) -> tuple[Mask, LeanShale]:
    """``gamma`` is the whole gamma ray, with its uranium.

    Organic shale is hot and light. But it conducts no better than lean shale, as it would if the
    lightness were water (Passey and others 1990).
    """
    shale = shale_volume >= SHALE_VOLUME
    hot = is_hot(division, gamma, shale)
    near, lean = Nearby(division), shale & ~hot & ~logs.bad_hole
    levels = (logs.resistivity, logs.slowness, logs.density)
    baseline = LeanShale(*(near.quantile(values, lean) for values in levels))
    organic = shale & hot & (logs.density < division.spread(baseline.density) - _LIGHTER)
    organic &= ~logs.bad_hole & ~(logs.resistivity < 0.8 * division.spread(baseline.resistivity))
    for start, stop in runs(organic):
        organic[start:stop] = (stop - start) * division.step >= LEAST_ROCK / 3
    return organic, baseline
