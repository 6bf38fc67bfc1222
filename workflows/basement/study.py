"""Porosity of a basement whose matrix nobody knows. Usage: python study.py OUTPUT_FOLDER"""

import json
import sys
from dataclasses import replace
from pathlib import Path

import pandas as pd

import petro

WELL = Path(__file__).resolve().parents[2] / "las_samples" / "basement"
MISCALIBRATION = {"RHOB": 0.05, "NPHI": 0.02, "DT": 3.0}
METRES_PER_FOOT = 0.3048


def compare_porosity(results: dict[str, petro.Interpretation]) -> None:
    truth = pd.read_csv(WELL / "truth.csv").PHIT
    print(f"{'Porosity RMSE':22}{'M-N':>8}{'Fixed matrix':>14}")
    for label, result in results.items():
        method, fixed = (
            ((result.curves[name] - truth) ** 2).mean() ** 0.5 for name in ("PHIT", "PHIT_FIXED")
        )
        print(f"  {label:20}{method:8.3f}{fixed:14.3f}")


def compare_components(result: petro.Interpretation) -> None:
    found, planted = result.summary["matrix_method"], json.loads((WELL / "truth.json").read_text())
    fluid, true = (item["fluid_slowness"] / METRES_PER_FOOT for item in (found, planted))
    print(f"Effective fluid time {fluid:.0f} us/m, planted {true:.0f}")
    for name, fitted in found["components"].items():
        component = planted["components"][name.lower()]
        print(
            f"  {name}: hydrogen index {fitted['hydrogen_index']:6.3f}, "
            f"{fitted['slowness'] / METRES_PER_FOOT:.0f} us/m; planted "
            f"{component['hydrogen']:.3f}, {component['slowness'] / METRES_PER_FOOT:.0f}"
        )


def main(output: Path) -> None:
    files = {"tops": WELL / "tops.csv", "core": WELL / "core.csv"}
    result = petro.interpret(WELL / "logs.las", "basement", **files)
    result.save(output)
    well = petro.read(WELL / "logs.las")
    shifted = {name: log + MISCALIBRATION.get(name, 0) for name, log in well.curves.items()}
    miscalibrated = petro.interpret(replace(well, curves=shifted), "basement")
    compare_porosity({"logs as recorded": result, "logs miscalibrated": miscalibrated})
    compare_components(result)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
