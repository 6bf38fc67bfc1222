"""The least that anyone does with a well: read it with lasio and draw six tracks to a PDF."""

import sys

import lasio
import matplotlib

matplotlib.use("pdf")
from matplotlib import pyplot

source, target = sys.argv[1:]
table = lasio.read(source).df()
page, axes = pyplot.subplots(ncols=6, sharey=True, figsize=(11, 16))
curves = "GR", "CALI", "ILD" if "ILD" in table else "RT", "RHOB", "NPHI", "DT"
for axis, curve in zip(axes, curves, strict=True):
    axis.plot(table[curve], table.index, linewidth=0.5)
    axis.set(title=curve)
    axis.grid()
axes[0].invert_yaxis()
page.savefig(target)
