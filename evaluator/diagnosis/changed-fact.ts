import type { Clue } from '../metrics/evidence/clues.js';
import type { Flow, Stage } from '../metrics/evidence/flow.js';
import { receives } from '../metrics/evidence/trail.js';
import type { Run, Step } from '../runs/run.js';
import { analyse } from '../text/analysed-text.js';
import { findContradiction } from '../text/contradiction.js';
import { coverage } from '../text/coverage.js';
import { matchTerms } from '../text/match.js';
import { splitSentences } from '../text/sentences.js';

const LEAST_ATTEMPT = 0.35;

/** The sentence of some texts that comes nearest to a fact, whether it gets it right, wrong or only in part. */
export function attemptAt(fact: string, texts: string[]): string | undefined {
  let best = { sentence: undefined as string | undefined, share: LEAST_ATTEMPT };
  for (const sentence of texts.flatMap(splitSentences)) {
    const share = coverage(analyse(fact), analyse(sentence));
    if (share > best.share) best = { sentence, share };
  }
  return best.sentence;
}

/** The sentence in which some texts give a fact another value, or turn it into its opposite. */
export function misstatement({ kind, text }: Clue, texts: string[], run: Run): string | undefined {
  const sentence = kind === 'fact' ? attemptAt(text, texts) : undefined;
  if (sentence === undefined) return undefined;
  const [fact, said] = [analyse(text), analyse(sentence)];
  return findContradiction(matchTerms(fact.terms, said), said, [fact, analyse(run.question ?? '')]) && sentence;
}

/** The stage that was given a fact and passed on a wrong version of it, where the writer saw no right one. */
export function changeOnTheWay(clue: Clue, flow: Flow, run: Run): { step: Step; into: string } | undefined {
  for (const stage of flow.stages) {
    const given = receivedTexts(stage);
    const written = (stage.output ?? []).map(({ text }) => text).filter((text) => text && !given.includes(text));
    if (given.length === 0 || written.length === 0 || !receives(stage, clue)) continue;
    const into = misstatement(clue, written, run);
    // A figure that one of its documents gives for something else is not the stage's invention.
    if (into === undefined || given.some((text) => misstatement(clue, [text], run))) continue;
    const reached = flow.context.filter((passage) => clue.holders.has(passage));
    if (reached.every(({ text }) => misstatement(clue, [text], run))) return { step: stage.step, into };
  }
  return undefined;
}

function receivedTexts({ input, feeders }: Stage): string[] {
  return (input ?? feeders.flatMap(({ stage }) => stage.output ?? [])).map(({ text }) => text);
}
