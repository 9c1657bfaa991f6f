"""Writes reference-figures.json: simulated scores and labels, and what SciPy and scikit-learn make of them.

    pip install scipy scikit-learn
    python test/calibrate/reference-figures.py && npm run format
"""

import json
from pathlib import Path

import numpy as np
from scipy import stats
from sklearn import metrics
from sklearn.model_selection import PredefinedSplit

RUNS, LABELLED, THRESHOLD = 120, 60, 0.5
rng = np.random.default_rng(8)
quality = rng.uniform(size=RUNS)
values = np.clip(0.25 + 0.75 * quality + rng.normal(0, 0.08, RUNS), 0, 1).round(2)
judged = np.clip(np.rint(1 + 4 * quality + rng.normal(0, 0.8, RUNS)), 1, 5).astype(int)
grades = np.clip(np.rint(1 + 4 * quality + rng.normal(0, 0.4, RUNS)), 1, 5).astype(int)[:LABELLED]
x, y = values[:LABELLED], grades >= 4


def best_threshold(x, y):
    distinct = np.unique(x)
    between = (distinct[:-1] + distinct[1:]) / 2
    return between[np.argmax([round(metrics.balanced_accuracy_score(y, x >= t), 12) for t in between])]


cases = [f"c{n}" for n in range(LABELLED)]
held_out = np.zeros(LABELLED, bool)
for train, test in PredefinedSplit([sorted(cases).index(case) % 10 for case in cases]).split():
    held_out[test] = x[test] >= best_threshold(x[train], y[train])

# PPI++ for a mean, with the weight that makes its variance least.
here, elsewhere = (x >= THRESHOLD) * 1.0, (values[LABELLED:] >= THRESHOLD) * 1.0
weight = np.cov(y, here, bias=True)[0, 1] / (here.var() * (1 + len(here) / len(elsewhere)))
kappa_interval = stats.bootstrap((y, x >= THRESHOLD), metrics.cohen_kappa_score, paired=True, method="percentile", rng=rng)

figures = {
    "values": values.tolist(),
    "judged": judged.tolist(),
    "grades": grades.tolist(),
    "confusion": metrics.confusion_matrix(y, x >= THRESHOLD).tolist(),
    "kappa": metrics.cohen_kappa_score(y, x >= THRESHOLD),
    "kappaInterval": list(kappa_interval.confidence_interval),
    "weightedKappa": metrics.cohen_kappa_score(grades, judged[:LABELLED], labels=[1, 2, 3, 4, 5], weights="quadratic"),
    "spearman": stats.spearmanr(grades, x).statistic,
    "auroc": metrics.roc_auc_score(y, x),
    "threshold": best_threshold(x, y),
    "current": metrics.balanced_accuracy_score(y, x >= THRESHOLD),
    "fitted": metrics.balanced_accuracy_score(y, x >= best_threshold(x, y)),
    "crossValidated": metrics.balanced_accuracy_score(y, held_out),
    "corrected": y.mean() + weight * (elsewhere.mean() - here.mean()),
}
Path(__file__).with_suffix(".json").write_text(json.dumps(figures))
