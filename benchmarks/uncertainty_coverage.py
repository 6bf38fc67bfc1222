"""How often the Monte Carlo's 80 % interval holds the truth of seeded synthetic wells.

Run ``python -m benchmarks.uncertainty_coverage 200`` for the figures in the docs.
"""

import sys

import numpy as np

import petro
from petro.synthetic import shaly_sand


def hidden_rock(seed, rows):
    """A well whose constants differ from the defaults as much as the recipe's errors say."""
    random = np.random.default_rng([seed, 1])
    return shaly_sand(
        seed,
        rows=rows,
        m=random.normal(2, 0.1),
        n=random.normal(2, 0.15),
        grain_density=random.normal(2.65, 0.02),
        rw=0.05 * random.lognormal(0, 0.4),
    )


def held(seed, rows=2000, realisations=200):
    """For one well, the share of each quantity that lies within its interval."""
    well = hidden_rock(seed, rows)
    recipe = {"uncertainty.realisations": realisations}
    result = petro.interpret(well.to_well(), recipe, uncertainty=True)
    curves, zone, truth = result.curves, result.zones.iloc[0], well.truth
    pay = truth["RESERVOIR"] & (truth["SW"] <= 0.5)
    thickness = np.gradient(well.depth)[pay]
    totals = {
        "PAY": thickness.sum(),
        "HC_COLUMN": (truth["PHIT"] * (1 - truth["SW"]))[pay] @ thickness,
    }
    shares = {
        name: curves[f"{name}_LOW"].le(truth[name]) & curves[f"{name}_HIGH"].ge(truth[name])
        for name in ("PHIT", "SW")
    }
    return {
        "PHIT": shares["PHIT"][truth["RESERVOIR"]].mean(),
        "SW": shares["SW"][pay].mean(),
        **{
            name: zone[f"{name}_P90"] <= total <= zone[f"{name}_P10"]
            for name, total in totals.items()
        },
    }


def coverage(seeds, **options):
    wells = [held(seed, **options) for seed in seeds]
    return {name: float(np.mean([well[name] for well in wells])) for name in wells[0]}


if __name__ == "__main__":
    print(coverage(range(1000, 1000 + int(sys.argv[1]))))
