"""A plan as bars, with matplotlib."""

from typing import Any

from lotpack._plan import Plan

_COLOURS = ("#9cc6cf", "#6aa9b8")


def plot_plan(plan: Plan, ax: Any, most: int) -> Any:
    try:
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError("plot needs matplotlib: pip install 'lotpack[plot]'") from error

    batches = plan[:most]
    if ax is None:
        _, ax = pyplot.subplots(figsize=(9, 1.2 + 0.26 * len(batches)), layout="constrained")
    widest = float(plan._problem.capacity)
    for row, batch in enumerate(batches):
        ax.barh(row, float(batch.load) / batch.fill, color="#f1f0ea", edgecolor="#c9c8c0")
        left = 0.0
        for place, (order, size) in enumerate(batch.pieces.items()):
            ax.barh(row, float(size), left=left, color=_COLOURS[place % 2], edgecolor="white")
            if float(size) > 0.011 * len(order) * widest:
                ax.text(left + float(size) / 2, row, order, ha="center", va="center", fontsize=8, parse_math=False)
            left += float(size)
    labels = [f"{batch.number} {batch.vessel or ''}".strip() for batch in batches]
    ax.set_yticks(range(len(batches)), labels, parse_math=False)
    ax.set(xlim=(0, widest), ylim=(len(batches) - 0.4, -0.6), xlabel="quantity", ylabel="batch")
    ax.set_title(("" if len(batches) == len(plan) else f"The first {len(batches)} of ") + f"{len(plan):,} batches")
    return ax
