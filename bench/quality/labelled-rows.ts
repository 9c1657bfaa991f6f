import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';

export type JudgedMetric = 'correctness' | 'faithfulness';

export interface Row {
  question: string;
  answer: string;
  references: string[];
  contexts: string[];
  /** 1 is correct or faithful. */
  label: number;
}

export interface RowSet {
  name: string;
  rows: Row[];
}

/** Two long answers to one question. `preference` is positive where the second is the better. */
export interface Pair {
  first: Row;
  second: Row;
  preference: number;
}

/** The AUROC of plain word overlap on each public set. */
export const BASELINES: Record<JudgedMetric, Record<string, number>> = {
  correctness: { 'evouna-nq': 0.922, 'evouna-tq': 0.962, nq301: 0.819 },
  faithfulness: { 'ragtruth-qa': 0.778, mtrag: 0.836, 'begin-wow': 0.942 },
};

export function publicSets(metric: JudgedMetric): RowSet[] {
  return Object.keys(BASELINES[metric]).map((name) => ({ name, rows: readLabels<Row>(`${metric}-${name}`) }));
}

export function preferencePairs(): Pair[] {
  type Line = Pick<Row, 'question' | 'references'> & { answer1: string; answer2: string; preference: number };
  return readLabels<Line>('preference-ragchecker').map(({ question, references, answer1, answer2, preference }) => {
    const row = (answer: string): Row => ({ question, references, answer, contexts: [], label: 1 });
    return { first: row(answer1), second: row(answer2), preference };
  });
}

/** The project's own cases. Nothing may be tuned on the held-out part. */
export function modelLabelledSet(metric: JudgedMetric, part: 'tuning' | 'held-out'): RowSet {
  type Group = { question: string; reference?: string; contexts?: string[]; right: string[]; wrong: string[] };
  const groups: Group[] = parse(readFileSync(new URL(`cases/${metric}-${part}.yaml`, import.meta.url), 'utf8'));
  const rows = groups.flatMap(({ question, reference, contexts = [], right, wrong }) =>
    [...right, ...wrong].map((answer, index) => ({
      question,
      answer,
      references: reference === undefined ? [] : [reference],
      contexts,
      label: Number(index < right.length),
    })),
  );
  return { name: `model-labelled, ${part}`, rows };
}

function readLabels<T>(name: string): T[] {
  const folder = process.env.OTEL_EVAL_DATA;
  if (!folder) throw new Error(`Set OTEL_EVAL_DATA to the folder that holds labels/${name}.jsonl.`);
  const lines = readFileSync(join(folder, 'labels', `${name}.jsonl`), 'utf8').split('\n');
  return lines.filter(Boolean).map((line) => JSON.parse(line));
}
