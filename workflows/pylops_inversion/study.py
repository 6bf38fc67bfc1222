"""Hand the files of petro avo to PyLops' pre-stack inversion, and score it against the truth."""

import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import segyio
from pylops.avo.prestack import PrestackInversion

import petro

WELL = Path(__file__).resolve().parents[2] / "las_samples" / "shaly_sand"
LOGS = {"VP": "VP", "VS": "VS", "RHO": "RHOB"}  # In the model, and in the truth.
NOISE = 0.1  # Of the gather's rms amplitude.


def export(folder: Path) -> None:
    tables = {name: WELL / f"{name}.csv" for name in ("tops", "survey", "checkshots")}
    recipe = {"avo.wavelet": "ormsby", "avo.corners": [4, 8, 60, 80]}
    petro.model_avo(WELL / "logs.las", recipe, **tables).save(folder)


def invert(folder: Path, model: pd.DataFrame, start: np.ndarray) -> np.ndarray:
    with segyio.open(folder / "angles_in_situ.sgy", ignore_geometry=True) as file:
        angles = file.attributes(segyio.TraceField.offset)[:].astype(float)
        gather = file.trace.raw[:].T.astype(float)
    noise = NOISE * gather.std()
    gather += np.random.default_rng(1).normal(0, noise, gather.shape)
    # Bayes' damping: the noise against how far the layers stray from the smooth model.
    damping = (noise / np.log(model[list(LOGS)].to_numpy() / start).std()) ** 2
    wavelet = pd.read_csv(folder / "wavelet.csv").AMPLITUDE.to_numpy()
    # PyLops wants a wavelet no longer than the traces, centred on its middle sample.
    middle, half = len(wavelet) // 2, min(len(wavelet), len(gather) - 1) // 2
    found = PrestackInversion(
        gather,
        angles,
        wavelet[middle - half : middle + half + 1],
        m0=np.log(start),
        vsvp=(model.VS_SMOOTH / model.VP_SMOOTH).to_numpy(),
        explicit=True,
        epsI=damping,
    )
    return np.exp(found)


def true_logs(model: pd.DataFrame) -> np.ndarray:
    """The rock that the well was made from, averaged over each sample of the model."""
    truth, depth = pd.read_csv(WELL / "truth.csv"), model.MD_M.dropna()
    sample = np.interp(truth.DEPTH_M, depth, depth.index).round().astype(int)
    return truth.groupby(sample)[list(LOGS.values())].mean().reindex(model.index).to_numpy()


def errors(model: np.ndarray, truth: np.ndarray) -> dict[str, float]:
    vp, vs, density = (model / truth).T
    ratios = {"Vp": vp, "Vs": vs, "Density": density, "Impedance": vp * density, "Vp/Vs": vp / vs}
    return {name: np.sqrt(np.nanmean((ratio - 1) ** 2)) for name, ratio in ratios.items()}


def main(folder: Path) -> None:
    export(folder)
    model = pd.read_csv(folder / "model_time.csv")
    start = model[[f"{name}_SMOOTH" for name in LOGS]].to_numpy()
    found, truth = invert(folder, model, start), true_logs(model)
    pd.DataFrame(found, model.TWT_S, list(LOGS)).to_csv(folder / "inverted.csv")
    before, after = errors(start, truth), errors(found, truth)
    for name in before:
        print(f"{name}: rms error {before[name]:.1%} before, {after[name]:.1%} after")


if __name__ == "__main__":
    warnings.filterwarnings("ignore", category=FutureWarning, module="pylops")
    main(Path(sys.argv[1]))
