"""Recipe sections for work on seismic data."""

from typing import Annotated, Literal

from pydantic import Field

from petro.recipe.section import Section, setting
from petro.recipe.spans import Angles, Span

Fraction = Annotated[float, Field(ge=0, le=0.6)]


class Tie(Section):
    """The well tie."""

    window: Span | None = setting(
        None, "First and last time to tie, before the shift; else the measured logs", "s"
    )
    largest_shift: float | None = setting(
        None, "Bound on the shift: 0.03, and more for a well without checkshots", "s", ge=0, le=0.5
    )
    shift: float | None = setting(
        None,
        "Shift added to the well's times, at the middle of the window; else searched for",
        "s",
        ge=-2,
        le=2,
    )
    phase: float | None = setting(
        None, "Constant phase of the wavelet; else searched for", "°", ge=-360, le=360
    )
    wavelet: Literal["statistical", "least_squares"] = setting(
        "statistical", 'From the spectrum ("statistical"), or fitted in full ("least_squares")'
    )
    wavelet_length: float = setting(0.2, "Length of the wavelet", "s", ge=0.02, le=1)
    angles: Angles = setting([0.0, 30.0], "Angles of a gather that are stacked and tied", "°")
    stack_angle: float = setting(0.0, "Angle at which a stack is modelled", "°", ge=0, le=60)
    stretch: bool = setting(False, "Let the shift drift with time (--stretch)")
    largest_stretch: float = setting(
        0.1, "Fraction by which the stretch may change an interval velocity", gt=0, le=0.3
    )
    knot_spacing: float | None = setting(
        None, "Time between the knots of the stretch; else 8 periods of the wavelet", "s", ge=0.02
    )
    anchors: dict[str, Annotated[float, Field(gt=0, le=20)]] = setting(
        {}, "Two-way time of a top on the seismic, such as {Hugin = 2.51} (--anchor)", "s"
    )
    x: float | None = setting(None, "Easting of the wellhead, in the seismic's unit (--x)")
    y: float | None = setting(None, "Its northing (--y); else both come from the log's header")
    largest_distance: float = setting(
        1000.0, "Largest distance from the hole to the nearest trace", "m", gt=0
    )
    neighbours: int = setting(24, "Nearest traces at which the tie is repeated", ge=0, le=500)


class Inversion(Section):
    """Pre-stack inversion."""

    model: str | None = setting(None, "Layer table to start from (--model)", path=True)
    wavelet: str | None = setting(
        None, "Wavelet file (--wavelet); else one is tied to the model", path=True
    )
    wavelet_error: float = setting(
        0.2, "Share by which the wavelet's phase and spectrum may be wrong; 0 holds it", ge=0, le=1
    )
    angles: Angles = setting([0.0, 40.0], "Angles that are fitted", "°")
    window: Span | None = setting(
        None, "First and last time to fit, before the shift; else the model's", "s"
    )
    vp_bound: Fraction | None = setting(None, "Fraction by which Vp may change; else the table's")
    vs_bound: Fraction | None = setting(None, "Fraction by which Vs may change; else the table's")
    density_bound: Fraction | None = setting(
        None, "Fraction by which density may change; else the table's"
    )
    thickness_bound: Fraction | None = setting(
        None, "Fraction by which a thickness may change; else the table's"
    )
    scale: float | None = setting(
        None, "Data amplitude per modelled amplitude, if calibrated; else an unknown", gt=0
    )
    balance_angles: bool = setting(
        False, "Give each angle the initial model's rms amplitude; only for a model from a well"
    )
    stretched: bool | None = setting(
        None, "Whether the wavelet lengthens with angle by moveout stretch; else measured"
    )


class Spread(Section):
    """The recording spread, to judge how far offsets can be trusted."""

    far_offset: float | None = setting(
        None, "Largest offset; setting it adds the analysis to petro avo", "m", ge=10, le=30000
    )
    near_offset: float = setting(0.0, "Smallest offset", "m", ge=0)
    fold: int = setting(48, "Traces in a gather, evenly spaced", ge=2, le=1000)
    static_error: float = setting(0.002, "Standard deviation of static errors", "s", ge=0, le=0.05)
    absorption: float = setting(0.3, "α in exp(−αt), usually 0.1 to 1", "1/s", ge=0, le=5)
    signal_to_noise: float = setting(
        2.0, "Rms ratio on one zero-offset trace at the reservoir", ge=0.01, le=1e6
    )
    stretch_limit: float = setting(0.5, "Largest usable stretch, as a fraction", gt=0, le=5)
