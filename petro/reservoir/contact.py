"""The depth at which water saturation falls, which marks a gas–water contact."""

import numpy as np

from petro.base.arrays import Array, Mask
from petro.base.frozen import frozen_value


@frozen_value
class Step:
    """The best division of reservoir samples into gas above and water below."""

    gas_down_to: float
    """NaN if there is no gas above the step."""
    water_up_to: float
    """NaN if there is no water below it."""
    misplaced: Mask
    """The samples that are wet above the step, or hold gas below it."""


def find_step(depth: Array, bearing: Mask) -> Step:
    """The step that leaves the fewest samples on the wrong side. ``depth`` ascends."""
    # Moving the step down past a sample rights it if it holds gas, and wrongs it if it is wet.
    above = int(np.argmax(np.cumsum(np.append(0, np.where(bearing, 1, -1)))))
    padded = np.concatenate([[np.nan], depth, [np.nan]])
    misplaced = bearing != (np.arange(len(depth)) < above)
    return Step(float(padded[above]), float(padded[above + 1]), misplaced)
