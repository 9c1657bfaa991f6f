import type { Clue } from '../metrics/evidence/clues.js';
import type { Flow, Stage } from '../metrics/evidence/flow.js';
import { sourceSentence } from '../metrics/evidence/free-wording.js';
import { probeFor } from '../metrics/evidence/probe.js';
import { receives } from '../metrics/evidence/trail.js';
import type { Run, Step } from '../runs/run.js';
import { analyse } from '../text/analysed-text.js';
import { findContradiction } from '../text/contradiction.js';
import { coverage } from '../text/coverage.js';
import { findTerm } from '../text/find-term.js';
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

/** A fact in the words of its source, which say what a bare value is the value of. */
export function asInSource({ text, holders }: Clue, run: Run): string | undefined {
  const source = [...holders].at(-1);
  return source && sourceSentence(probeFor(analyse(text), analyse(run.question ?? '')), source);
}

/** Whether a sentence has a number or a name that none of the texts has. */
export function inventsValue(sentence: string, texts: string[]): boolean {
  const values = analyse(sentence).terms.filter(
    ({ quantity, category }) => quantity?.loose === false || category === 'name',
  );
  return values.some((term) => texts.every((text) => findTerm(term, analyse(text)).credit === 0));
}

/** The sentence in which some texts give a fact another value, or turn it into its opposite. */
export function misstatement(clue: Clue, texts: string[], run: Run): string | undefined {
  if (clue.kind !== 'fact') return undefined;
  const plain = contradicting(clue.text, texts, run);
  if (plain !== undefined) return plain;
  const source = asInSource(clue, run);
  const sentence = source && contradicting(source, texts, run);
  // The source's sentence may say more than the fact, and be contradicted in that.
  return sentence && inventsValue(clue.text, texts) ? sentence : undefined;
}

function contradicting(text: string, texts: string[], run: Run): string | undefined {
  const sentence = attemptAt(text, texts);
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
    if (into === undefined) continue;
    if (!inventsValue(into, given) && given.some((text) => misstatement(clue, [text], run))) continue;
    const reached = flow.context.filter((passage) => clue.holders.has(passage));
    if (reached.every(({ text }) => misstatement(clue, [text], run))) return { step: stage.step, into };
  }
  return undefined;
}

function receivedTexts({ input, feeders }: Stage): string[] {
  return (input ?? feeders.flatMap(({ stage }) => stage.output ?? [])).map(({ text }) => text);
}
