"""Recognise the rocks that the sums would take for porous sand or shale."""

from petro.base.arrays import Array, Mask, smooth
from petro.picks import signatures
from petro.studies.interpret.run import Run

_SIGNATURES = {
    "coal": ("coal", signatures.is_coal),
    "salt": ("halite", signatures.is_salt),
    "anhydrite": ("anhydrite", signatures.is_anhydrite),
}


def find_pure_rocks(run: Run, shale: Array, asked: list[str]) -> dict[str, Mask]:
    """Where each of coal, salt and anhydrite stands alone, by its mineral."""
    logs = [run.log(name) for name in ("RHOB", "NPHI", "DT", "RT")]
    found = {}
    for rock in filter(_SIGNATURES.__contains__, asked):
        mineral, test = _SIGNATURES[rock]
        where = test(*logs) & ~(shale > (0.9 if rock == "coal" else 0.5))
        if where.any():  # A lone sample is more likely a spike than a bed.
            where &= smooth(run.depth, where.astype(float), 0.5) > 0.5
        if rock == "coal":
            where |= _thin_coal(run)
        if rock == "salt" and where.any():
            where = signatures.with_impure_salt(where, logs[0], *logs[2:])
        if rock == "anhydrite":  # Dense igneous rock differs in being radioactive.
            where &= ~(run.log("GR") > 50)
        if where.any():
            found[mineral] = where
    return found


def find_cement(run: Run) -> Mask:
    logs = (run.smooth_log(name, 0.5) for name in ("RHOB", "NPHI", "DT"))
    return signatures.is_cemented(*logs, run.along("shale.density"))  # type: ignore[call-arg]


def _thin_coal(run: Run) -> Mask:
    logs = run.log("RHOB"), run.log("NPHI"), run.log("DT"), run.log("RT")
    shale = run.along("shale.density"), run.along("shale.slowness"), run.along("shale.resistivity")
    # Organic shale reads alike, but for its uranium; and so does a cavity in pay.
    is_hot = run.log("GR") > run.along("shale.gamma_shale")
    return signatures.is_thin_coal(run.depth, logs, shale) & ~is_hot & ~run.flag("BADHOLE")
