import { isDocument, withoutChunk } from '../../evidence/expected-documents.js';
import { flowOf } from '../../evidence/flow.js';
import type { Passage } from '../../evidence/passages.js';
import type { Skipped, Subject } from '../../metric.js';
import { oncePerRun, oncePerSubject } from '../../once-per-run.js';
import { rankedDocuments } from './ranked-documents.js';
import { isSamePassage, wordingOf } from './same-passage.js';

/** A list of documents without its repeats, held against what the case expects. */
export interface JudgedRanking {
  unit: 'document' | 'passage';
  expected: string[];
  /** For each place, the expected items that are first found there. */
  found: string[][];
}

interface Matcher {
  unit: JudgedRanking['unit'];
  expected: string[];
  holdings(passage: Passage): string[];
}

export const judgedRanking = oncePerSubject(judgeRanking);

function judgeRanking(subject: Subject): JudgedRanking | Skipped {
  const { run, step } = subject;
  const matcher = matcherOf(subject);
  if (!matcher) return { skipped: 'The case names no document_ids or contexts.' };
  const passages = rankedDocuments(run, step);
  if ('skipped' in passages) return passages;
  const { unit, expected, holdings } = matcher;
  const isKnown = unit === 'document' ? hasName : ({ text }: Passage): boolean => text !== '';
  if (passages.length > 0 && !passages.some(isKnown)) {
    return unit === 'document'
      ? { skipped: 'The documents have no ids in the trace. Record them, or give the case contexts.' }
      : { skipped: "The documents' text was not recorded. Record it, or give the case document_ids." };
  }

  const identityOf = unit === 'document' ? documentIdentity(passages, expected) : () => undefined;
  const missing = new Set(expected);
  const others = new Set<string | Passage>();
  const found = passages.flatMap((passage) => {
    const held = holdings(passage);
    if (held.length > 0) {
      const fresh = held.filter((item) => missing.delete(item));
      return fresh.length > 0 ? [fresh] : [];
    }
    const identity = identityOf(passage) ?? (passage.text || passage);
    return others.size < others.add(identity).size ? [[]] : [];
  });
  if (unit === 'passage' && missing.size > 0 && (step ? [step] : run.steps).some((s) => s.truncated && s.documents)) {
    return { skipped: "The documents' text was cut short, so what is absent from it proves nothing." };
  }
  return { unit, expected, found };
}

const hasName = ({ id, name }: Passage): boolean => id !== undefined || name !== undefined;

/** Ids come first. Text serves where none of them is seen in the run, as when the index was built anew. */
const matcherOf = oncePerRun(({ run, case: testCase }): Matcher | undefined => {
  const ids = [...new Set(testCase?.documentIds)];
  const texts = [...new Set(testCase?.contexts)].filter((text) => text.trim() !== '');
  const byId = (passage: Passage): string[] => ids.filter((id) => isDocument(passage, id));
  if (ids.length > 0) {
    const { passages } = flowOf(run);
    const idsServe =
      texts.length === 0 || passages.every(({ text }) => !text) || passages.some((each) => byId(each).length > 0);
    if (idsServe) return { unit: 'document', expected: ids, holdings: byId };
  }
  return texts.length === 0 ? undefined : { unit: 'passage', expected: texts, holdings: byText(texts) };
});

function byText(texts: string[]): Matcher['holdings'] {
  const wordings = texts.map((text) => ({ text, wording: wordingOf(text) }));
  const known = new Map<string, string[]>();
  return ({ text }) => {
    let held = known.get(text);
    if (!held) {
      const chunk = wordingOf(text);
      held = wordings.filter(({ wording }) => isSamePassage(chunk, wording)).map((each) => each.text);
      known.set(text, held);
    }
    return held;
  };
}

/** Unwanted documents are told apart as the case tells the wanted ones: by chunk, by id or by source. */
function documentIdentity(passages: Passage[], ids: string[]): (passage: Passage) => string | undefined {
  const whole = (name: string | undefined): string | undefined => name && withoutChunk(name);
  if (ids.some((id) => whole(id) !== id)) return ({ id, name }) => id ?? name;
  const bySource = passages.some(({ id, name }) =>
    ids.some((wanted) => isDocument({ name, text: '' }, wanted) && !isDocument({ id, text: '' }, wanted)),
  );
  return ({ id, name }) => whole(bySource ? (name ?? id) : (id ?? name));
}
