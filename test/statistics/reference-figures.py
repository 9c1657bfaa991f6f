"""Writes reference-figures.json, which the tests hold the statistics against.

    pip install scipy scikit-learn statsmodels
    python test/statistics/reference-figures.py && npm run format
"""

import json
from pathlib import Path

import numpy as np
import scipy
import sklearn
import statsmodels
import statsmodels.api as sm
from scipy import stats
from sklearn import metrics
from statsmodels.stats.contingency_tables import mcnemar
from statsmodels.stats.multitest import multipletests
from statsmodels.stats.proportion import proportion_confint

rng = np.random.default_rng(7)


def scores(size):
    return rng.beta(4, 2, size).round(2)


def paired(size):
    baseline = scores(size)
    candidate = np.clip(baseline + rng.normal(0.03, 0.1, size), 0, 1).round(2)
    test = stats.ttest_rel(candidate, baseline)
    return dict(baseline=baseline, candidate=candidate, pValue=test.pvalue, interval=list(test.confidence_interval()))


def clustered(size, clusters):
    names = np.r_[np.arange(clusters), rng.integers(0, clusters, size - clusters)]
    values = ((scores(clusters)[names] + scores(size)) / 2).round(2)
    fit = sm.OLS(values, np.ones(size)).fit(cov_type="cluster", cov_kwds={"groups": names}, use_t=True)
    return dict(values=values, clusters=names, mean=fit.params[0], interval=fit.conf_int()[0])


def grades(size, scale):
    first = rng.choice(scale, size)
    second = np.where(rng.random(size) < 0.6, first, rng.choice(scale, size))
    kappa = {w or "none": metrics.cohen_kappa_score(first, second, labels=range(1, 6), weights=w) for w in (None, "linear", "quadratic")}
    counts = metrics.confusion_matrix(first, second)
    return dict(first=first, second=second, kappa=kappa, spearman=stats.spearmanr(first, second)[0], counts=counts)


def classified(size):
    values = rng.random(size).round(1)
    passed = rng.random(size) < values
    false_rate, true_rate, _ = metrics.roc_curve(passed, values)
    bootstrap = stats.bootstrap((values,), np.mean, method="percentile", n_resamples=50_000, rng=rng)
    return dict(
        values=values,
        passed=passed.astype(int),
        auroc=metrics.roc_auc_score(passed, values),
        balancedAccuracy=metrics.balanced_accuracy_score(passed, values >= 0.5),
        bestBalancedAccuracy=((true_rate + 1 - false_rate) / 2).max(),
        meanInterval=list(bootstrap.confidence_interval),
    )


def corrected(true_passes, false_passes, true_fails, false_fails, passes, runs):
    """With a judge that says pass or fail, PPI++ equals the regression estimate at the judge's overall rate."""
    counts = [true_passes, false_passes, true_fails, false_fails]
    people, judge = np.repeat([1, 0, 0, 1], counts), np.repeat([1, 1, 0, 0], counts)
    line = stats.linregress(judge, people)
    overall = (judge.sum() + passes) / (len(judge) + runs)
    return dict(counts=counts, passes=passes, runs=runs, rate=line.intercept + line.slope * overall)


sample = np.sort(scores(11))
p_values = [0.04, 0.001, 0.03, 0.03, 0.6, 0.012, 0.9]
figures = dict(
    versions={library.__name__: library.__version__ for library in (scipy, sklearn, statsmodels)},
    student=[dict(degrees=d, t=t, tails=2 * stats.t.sf(t, d), critical=stats.t.ppf(0.975, d)) for d, t in [(1, 0.3), (2, 5), (9, 2.1), (40, 9), (1000, 0.01), (250_000, 2.5)]],
    quantiles=dict(sorted=sample, at=[[q, np.quantile(sample, q)] for q in (0, 0.13, 0.5, 0.95, 1)]),
    wilson=[dict(passes=k, runs=n, interval=proportion_confint(k, n, method="wilson")) for k, n in [(0, 5), (10, 10), (7, 10), (431, 500)]],
    clustered=[clustered(12, 5), clustered(40, 15)],
    paired=[paired(8), paired(40)],
    mcnemar=[dict(rose=b, fell=c, pValue=mcnemar([[0, b], [c, 0]], exact=True).pvalue) for b, c in [(5, 0), (0, 6), (3, 3), (12, 4), (900, 1040)]],
    holm=dict(pValues=p_values, adjusted=multipletests(p_values, method="holm")[1]),
    grades=[grades(40, [1, 2, 3, 4, 5]), grades(25, [1, 2, 5])],
    classified=[classified(30), classified(80)],
    corrected=[corrected(30, 8, 10, 2, 800, 1000), corrected(5, 1, 9, 3, 10, 12)],
)
Path(__file__).with_suffix(".json").write_text(json.dumps(figures, default=lambda value: value.tolist()) + "\n")
