"""Writes reference-values.json with trec_eval and rouge-score.

pip install pytrec-eval-terrier rouge-score && python reference-values.py && npx biome format --write .
"""
import json
import random
from importlib.metadata import version
from pathlib import Path

import pytrec_eval
from rouge_score.rouge_scorer import RougeScorer

random.seed(9)
WHOLE = {"retrieval_precision": "set_P", "retrieval_recall": "set_recall", "retrieval_f1": "set_F",
         "hit_rate": "success_1000", "mrr": "recip_rank", "map": "map", "ndcg": "ndcg"}
CUT = {"retrieval_precision": "P", "retrieval_recall": "recall", "hit_rate": "success", "map": "map_cut",
       "ndcg": "ndcg_cut"}


def trec(retrieved, expected, measures):
    # A run is a map, so a document that comes twice has the score of its first place.
    run = {}
    for place, document in enumerate(retrieved):
        run.setdefault(document, float(-place))
    evaluator = pytrec_eval.RelevanceEvaluator({"q": {document: 1 for document in expected}}, set(measures.values()))
    values = evaluator.evaluate({"q": run})["q"]
    return {name: round(values[measure], 6) for name, measure in measures.items()}


def ranking(retrieved, expected, k):
    values = trec(retrieved, expected, WHOLE)
    values |= trec(retrieved, expected, {f"{name}@{k}": f"{measure}_{k}" for name, measure in CUT.items()})
    # trec_eval has no cut-off for the reciprocal rank, so it is given the cut list.
    values |= trec(list(dict.fromkeys(retrieved))[:k], expected, {f"mrr@{k}": "recip_rank"})
    return {"retrieved": retrieved, "expected": expected, "values": " ".join(f"{n}={v}" for n, v in values.items())}


def letters(least, most):
    return "".join(random.choices("abcdefghij", k=random.randint(least, most)))


def sentence():
    words = "the ferry Ferry leaves leaving at 9:15 9 pier, pier north-east it's a (late) snake_case".split()
    return " ".join(random.choices(words, k=random.randint(1, 14)))


# Each letter is a document.
lists = [("", "a", 3), ("aaa", "a", 2), ("bbba", "a", 2), ("abc", "abc", 1), ("a", "aab", 5), ("xyz", "a", 2)]
lists += [(letters(1, 12), letters(1, 5), random.randint(1, 8)) for _ in range(44)]
pairs = [("", "the ferry"), ("...", "the ferry"), ("the ferry", "?"), ("go go go", "go"), ("a b c", "c b a")]
pairs += [(sentence(), sentence()) for _ in range(35)]
rouge = RougeScorer(["rougeL"])
Path(__file__).with_suffix(".json").write_text(json.dumps({
    "versions": {name: version(name) for name in ["pytrec-eval-terrier", "rouge-score"]},
    "rankings": [ranking(*each) for each in lists],
    "rougeL": [[answer, reference, round(rouge.score(reference, answer)["rougeL"].fmeasure, 6)]
               for answer, reference in pairs],
}, indent=2) + "\n")
