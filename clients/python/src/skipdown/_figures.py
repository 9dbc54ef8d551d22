"""The bounds as a figure."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from skipdown._errors import BadInputError


def bands(groups: Mapping[str, pd.DataFrame], measure: str, title: str) -> Figure:
    """Draws a panel for each invariant, with the bounds of each group in it."""
    names = list(dict.fromkeys(pd.concat(groups)["invariant"]))
    if not names:
        raise BadInputError("This result bounds no invariant.")
    across = min(3, len(names))
    down = -(-len(names) // across)
    figure = plt.figure(figsize=(max(7, 3.4 * across), 3.2 * down), layout="constrained")
    for place, name in enumerate(names):
        axes = figure.add_subplot(down, across, place + 1, title=name, xlabel=f"level: {measure}")
        _panel(
            axes, [own[own["invariant"] == name].sort_values("level") for own in groups.values()]
        )
    if len(groups) > 1:
        figure.axes[0].legend(figure.axes[0].collections, map(_plain, groups))
    figure.suptitle(_plain(title))
    return figure


def _plain(text: str) -> str:
    """matplotlib takes $ for mathematics."""
    return text.replace("$", r"\$")


def _opened(bounds: pd.DataFrame) -> pd.DataFrame:
    """An upper end that is only the range's would squeeze all the rest."""
    given = (bounds["dataEnd"] == "upper") | bounds.get("bothEnds", False)
    return bounds.assign(upper=bounds["upper"].where(given, np.inf))


def _panel(axes: Axes, groups: list[pd.DataFrame]) -> None:
    groups = [_opened(own) for own in groups]
    everyone = pd.concat(groups)
    ends = everyone[["lower", "upper"]].to_numpy(float)
    top = 1.15 * ends[np.isfinite(ends)].max(initial=1)
    levels = everyone["level"].unique()
    gap = 0.02 * (np.ptp(levels) or 1)
    for place, bounds in enumerate(groups):
        _band(axes, bounds, gap * (place - (len(groups) - 1) / 2), top, f"C{place}")
    if len(levels) == 1:
        axes.set(xticks=levels, xlim=(levels[0] - 0.1, levels[0] + 0.1))
    axes.set_ylim(-0.04 * top, 1.04 * top)
    axes.yaxis.set_major_locator(MaxNLocator(nbins=6, integer=True))
    if not np.isfinite(ends).all():
        axes.set_ylabel("▲: the data give no upper end")


def _band(axes: Axes, bounds: pd.DataFrame, aside: float, top: float, colour: str) -> None:
    """An invariant is monotone in the level, so between two it lies within both bars' span."""
    levels = bounds["level"].to_numpy() + aside
    ends = bounds[["lower", "upper"]].to_numpy(float).T
    finite = np.isfinite(ends)
    lower, upper = np.minimum(ends, top)
    if len(levels) > 1:
        axes.stairs(
            np.maximum(upper[:-1], upper[1:]),
            levels,
            baseline=np.minimum(lower[:-1], lower[1:]),
            fill=True,
            color=colour,
            alpha=0.15,
            linewidth=0,
        )
    axes.vlines(levels, lower, upper, colour)
    axes.plot(np.tile(levels, 2)[finite.ravel()], ends[finite], "o", color=colour, markersize=4)
    axes.plot(levels[~finite[1]], upper[~finite[1]], "^", color=colour)
