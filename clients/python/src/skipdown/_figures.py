"""The bounds as a figure."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from skipdown._errors import BadInputError


def bands(bounds: pd.DataFrame, measure: str, confidence: str) -> Figure:
    names = list(dict.fromkeys(bounds["invariant"]))
    if not names:
        raise BadInputError("This result bounds no invariant.")
    across = min(3, len(names))
    down = -(-len(names) // across)
    figure = plt.figure(figsize=(max(5, 3.4 * across), 3 * down), layout="constrained")
    for place, name in enumerate(names):
        axes = figure.add_subplot(down, across, place + 1, title=name, xlabel=f"level: {measure}")
        _band(axes, bounds[bounds["invariant"] == name].sort_values("level"))
    figure.suptitle(f"Bounds with {confidence}")
    return figure


def _band(axes: Axes, bounds: pd.DataFrame) -> None:
    """An invariant is monotone in the level, so between two it lies within both bars' span."""
    levels = bounds["level"].to_numpy()
    ends = bounds[["lower", "upper"]].to_numpy(float).T
    finite = np.isfinite(ends)
    top = 1.15 * ends[finite].max(initial=1)
    lower, upper = np.minimum(ends, top)
    if len(levels) > 1:
        axes.stairs(
            np.maximum(upper[:-1], upper[1:]),
            levels,
            baseline=np.minimum(lower[:-1], lower[1:]),
            fill=True,
            alpha=0.2,
        )
    else:
        axes.set_xticks(levels)
    axes.vlines(levels, lower, upper)
    axes.plot(np.tile(levels, 2)[finite.ravel()], ends[finite], "_", color="C0", markersize=9)
    if not finite.all():
        axes.plot(levels[~finite[1]], upper[~finite[1]], "^", color="C0", label="no upper bound")
        axes.legend()
    axes.set_ylim(-0.04 * top, 1.04 * top)
    axes.yaxis.set_major_locator(MaxNLocator(nbins=6, integer=True))
