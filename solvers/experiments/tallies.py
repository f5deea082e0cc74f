"""A sweep's table, summed up over the seeds."""

from __future__ import annotations

from typing import TYPE_CHECKING, get_args

from solvers.result import Status

if TYPE_CHECKING:
    import pandas as pd

_TAIL = 0.025


def tally(table: pd.DataFrame) -> pd.DataFrame:
    """A row for each combination of the columns before `seed`.

    It has the number of `runs` and of each status, and the mean `work` and `seconds`. `share` is
    that of the found among the decided. `low` to `high` is a 95% interval for the share among all
    such towns (Clopper and Pearson), wide enough whichever way the undecided would go.
    """
    import numpy as np
    from scipy.special import betaincinv

    parameters = list(table.columns[: list(table.columns).index("seed")])
    statuses = {status: table["status"] == status for status in get_args(Status)}
    groups = table.assign(runs=1, **statuses).groupby(parameters, sort=False, dropna=False)
    rows = groups[["runs", *statuses]].sum().join(groups[["work", "seconds"]].mean())
    runs, found, impossible = rows["runs"], rows["found"], rows["impossible"]
    return rows.assign(
        share=found / (found + impossible),
        low=np.where(found, betaincinv(found, runs - found + 1, _TAIL), 0),
        high=np.where(impossible, betaincinv(runs - impossible + 1, impossible, 1 - _TAIL), 1),
    ).reset_index()
