"""What core adds to the logs of a synthetic shaly sand. Usage: python study.py OUTPUT_FOLDER"""

import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd

import petro

WELL = Path(__file__).resolve().parents[2] / "las_samples" / "shaly_sand"


def errors(result: petro.Interpretation) -> str:
    """Root mean square errors against the planted rock, in the reservoir."""
    truth, found = pd.read_csv(WELL / "truth.csv"), result.curves
    misses = pd.DataFrame(
        {
            "porosity": found.PHIT - truth.PHIT,
            "saturation": found.SW - truth.SW,
            "log K": np.log10(found.PERM / truth.PERM),
        }
    )[truth.RESERVOIR == 1]
    return ", ".join(f"{name} {value:.3f}" for name, value in (misses.pow(2).mean() ** 0.5).items())


def main(output: Path) -> None:
    logs, tops, core = (WELL / name for name in ("logs.las", "tops.csv", "core.csv"))
    print("Logs alone:      ", errors(petro.interpret(logs, tops=tops)))
    print("With core:       ", errors(petro.interpret(logs, tops=tops, core=core)))
    recipe = {"saturation.model": "waxman_smits"}
    result = petro.interpret(logs, recipe, tops=tops, core=core, uncertainty=True)
    print("And Waxman-Smits:", errors(result))
    result.save(output)

    summary, planted = result.summary, json.loads((WELL / "truth.json").read_text())
    print(f"Core shift {summary['core']['shift_m']:.2f} m, planted {planted['core_shift']:.2f}")
    fit = summary["formation_factor"]
    print(f"a = {fit['a']:.2f} and m = {fit['m']:.2f}, planted {planted['a']} and {planted['m']}")
    blind = summary["permeability"]["cross_validation"]
    print(f"Plugs left out of the fit are missed by {blind['error']:.2f} decades")
    print(result.zones[["ZONE", "PAY_P90", "PAY_P50", "PAY_P10"]].round(1).to_string(index=False))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
