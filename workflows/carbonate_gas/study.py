"""Gas in a deeply invaded limestone. Usage: python study.py OUTPUT_FOLDER"""

import json
import sys
from pathlib import Path

import pandas as pd

import petro

WELL = Path(__file__).resolve().parents[2] / "las_samples" / "carbonate_gas"
POROSITIES = {
    "PHIT_SONIC": "sonic",
    "PHIT_FLUSHED": "flushed zone",
    "PHIT_DENSITY": "density-neutron",
    "PHIT": "weighted mean",
}


def rmse(errors: pd.Series) -> float:
    return float((errors**2).mean() ** 0.5)


def main(output: Path) -> None:
    files = {"tops": WELL / "tops.csv", "core": WELL / "core.csv"}
    result = petro.interpret(WELL / "logs.las", "zsana", **files)
    result.save(output)
    curves, truth = result.curves, pd.read_csv(WELL / "truth.csv")

    contact = result.summary["gas_water_contact"]["suggested_depth_m"]
    planted = json.loads((WELL / "truth.json").read_text())["water_contact"]
    print(f"Gas-water contact at {contact:.1f} m; free water is planted at {planted:.1f} m")
    print(f"{len(result.summary['beds']['averages'])} beds, {result.zones.PAY.sum():.1f} m of pay")

    print(f"{'Porosity in gas':20}{'Bias':>8}{'RMSE':>8}")
    for name, label in POROSITIES.items():
        errors = (curves[name] - truth.PHIT)[(curves.GAS == 1) & (curves.BADHOLE == 0)]
        print(f"  {label:18}{errors.mean():+8.3f}{rmse(errors):8.3f}")

    recipe = {"preset": "zsana", "carbonate_gas.invasion": "none"}
    uncorrected = petro.interpret(WELL / "logs.las", recipe, **files).curves
    print("Saturation RMSE in the beds")
    print(f"  {'invasion corrected':26}{rmse(curves.SW - truth.SW):8.3f}")
    print(f"  {'deep reading as it is':26}{rmse(uncorrected.SW - truth.SW):8.3f}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
