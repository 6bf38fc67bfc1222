"""petro's defaults against core, operators' results and lithology labels of public wells.

Usage: ``python -m benchmarks.real_wells FOLDER``, where each well has a folder with its logs and
truth_core.csv, truth_operator.csv or truth_lithology.csv. petro is given the logs alone.
"""

import sys
from pathlib import Path

import pandas as pd

import petro


def beside(truth_file: Path) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A table of truth, and petro's nearest sample to each of its depths."""
    logs, *more = (*truth_file.parent.glob("logs.*"), *truth_file.parent.glob("sonic.las"))
    curves = petro.interpret(logs, more_logs=more).curves.sort_values("DEPTH_M")
    truth = pd.read_csv(truth_file).sort_values("DEPTH_M", ignore_index=True)
    ours = pd.merge_asof(truth[["DEPTH_M"]], curves, "DEPTH_M", direction="nearest", tolerance=0.3)
    return truth, ours


def error(found: pd.Series, true: pd.Series) -> str:
    return f"{(found - true).pow(2).mean() ** 0.5:.4f} (bias {(found - true).mean():+.3f})"


def main(folder: Path) -> None:
    for file in sorted(folder.glob("*/truth_core.csv")):
        truth, ours = beside(file)
        rivals = {"petro": ours.PHIT, **truth.filter(["TEXTBOOK", "OPERATOR"])}
        errors = {name: error(values, truth.PHIT) for name, values in rivals.items()}
        print("core", file.parent.name, len(truth), errors)
    for file in sorted(folder.glob("*/truth_operator.csv")):
        truth, ours = beside(file)
        errors = {name: error(ours[name], truth[name]) for name in ("PHIT", "SW", "VSH")}
        print("operator", file.parent.name, errors)
    for file in sorted(folder.glob("*/truth_lithology.csv")):
        truth, ours = beside(file)
        named = ours.LITH.replace(["limestone", "dolomite"], "carbonate")
        print("lithology", file.parent.name, f"{(named == truth.LITH).mean():.3f}")
        print(pd.crosstab(truth.LITH, named.rename("petro")))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
