"""A synthetic field: shaly sands that differ in their beds, gamma calibration, depth and core."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from petro.synthetic import files
from petro.synthetic.sand import shaly_sand

_ABOVE_THE_WATER = 150.0  # Metres short of the base: in the oil, above the transition zone.


def write_field(folder: Path, wells: int = 8, rows: int = 2000) -> list[float]:
    """Write logs/NAME.las, tops.csv and core.csv, and return each gamma tool's planted gain.

    Every third well is cored, every fourth has a miscalibrated gamma ray, and the second stops
    above the water.
    """
    (folder / "logs").mkdir(parents=True, exist_ok=True)
    tops, core, gains = ["WELL,NAME,DEPTH_M"], ["WELL,DEPTH_M,POROSITY_PCT,PERMEABILITY_MD"], []
    for number in range(wells):
        name, made = f"Synthetic-{number + 1}", shaly_sand(number, rows=rows)
        gains.append((1.3, 0.8)[number // 4 % 2] if number % 4 == 3 else 1.0)
        kept = made.depth < made.depth[-1] - _ABOVE_THE_WATER if number == 1 else made.depth > 0
        logs = {curve: values[kept] for curve, values in made.logs.items()}
        logs["GR"] = gains[-1] * logs["GR"]
        well = replace(made.to_well(), name=name, depth=made.depth[kept], curves=logs)
        files.write_logs(folder / "logs" / f"{name}.las", well)
        tops += [f"{name},{top.name},{top.depth:.2f}" for top in made.tops]
        if number % 3 == 0:
            plugs = made.core
            limits = np.where(plugs.below_limit, "<", "")
            values = zip(plugs.depth, plugs.porosity, limits, plugs.permeability, strict=True)
            core += [f"{name},{z:.2f},{100 * p:.1f},{less}{k:.3g}" for z, p, less, k in values]
    for name, lines in {"tops": tops, "core": core}.items():
        (folder / f"{name}.csv").write_text("\n".join(lines) + "\n", encoding="ascii")
    return gains
