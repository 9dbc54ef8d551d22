"""Compares two groups' partial correlations with nilearn's permuted_ols, on all cores.

Usage: python3 peers.py MANIFEST PERMUTATIONS
"""

import sys

import numpy as np
import pandas as pd
from nilearn.connectome import ConnectivityMeasure
from nilearn.mass_univariate import permuted_ols

people = pd.read_csv(sys.argv[1])
scans = [pd.read_csv(path).to_numpy() for path in people["path"]]
measure = ConnectivityMeasure(kind="partial correlation", vectorize=True, discard_diagonal=True)
found = permuted_ols(
    people[["half"]].to_numpy(float),
    np.arctanh(measure.fit_transform(scans)),
    confounding_vars=people[["age", "sex"]].to_numpy(float),
    n_perm=int(sys.argv[2]),
    random_state=1,
    n_jobs=-1,
    output_type="dict",
)
print(found["logp_max_t"].max())
