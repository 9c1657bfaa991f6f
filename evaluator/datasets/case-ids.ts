import { hash } from 'node:crypto';
import type { Case } from './case.js';
import { conversationKey } from './question-key.js';

export function derivedId(testCase: Pick<Case, 'question' | 'earlierTurns'>): string {
  return hash('sha256', conversationKey(testCase), 'buffer').toString('hex', 0, 6);
}

/** The id as the file gave it, without the `#2` that tells apart different cases of one id. */
export function sharedId(id: string): string {
  return id.includes('#') ? id.replace(/#\d+$/, '') : id;
}

/**
 * Gives each case its id, and returns the earlier case whose id it would have had, if any.
 * Rows that ask and expect the same are replicas of one case, and share an id.
 */
export function idGiver(): (testCase: Case) => Case | undefined {
  const firsts = new Map<string, Case>();
  const variants = new Map<string, Map<string, string>>();
  return (testCase) => {
    testCase.id ||= derivedId(testCase);
    const { id } = testCase;
    const first = firsts.get(id);
    if (!first) {
      firsts.set(id, testCase);
      return undefined;
    }
    const ids = variants.get(id) ?? new Map([[contentOf(first), id]]);
    variants.set(id, ids);
    const content = contentOf(testCase);
    const known = ids.get(content);
    if (known !== undefined) {
      testCase.id = known;
      return undefined;
    }
    for (let number = ids.size + 1; firsts.has(testCase.id); number++) testCase.id = `${id}#${number}`;
    ids.set(content, testCase.id);
    firsts.set(testCase.id, testCase);
    return first;
  };
}

function contentOf(testCase: Case): string {
  const { references, contexts, documentIds, tools, steps } = testCase;
  return JSON.stringify([conversationKey(testCase), references, contexts, documentIds, tools, steps]);
}
