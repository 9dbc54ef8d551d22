"""Says, with a stated confidence, what the dependence network behind a table looks like.

Start with infer for one table, compare for groups of rows, or cohort for many subjects.
The stages for PySpark are in skipdown.ml.
"""

from skipdown._errors import BadInputError, SkipdownError, SkipdownWarning
from skipdown._jobs import cohort, compare, infer, simulate
from skipdown._results import Cohort, Comparison, Result, Study, read

__all__ = [
    "BadInputError",
    "Cohort",
    "Comparison",
    "Result",
    "SkipdownError",
    "SkipdownWarning",
    "Study",
    "cohort",
    "compare",
    "infer",
    "read",
    "simulate",
]
