import { messageOf } from '../../../errors/input-error.js';
import { quoteAll } from '../../builtin/quote-all.js';
import { quote } from '../../evidence/wording.js';
import { noOutput } from '../../judged/lacking.js';
import type { Measurement } from '../../metric.js';
import type { Definition } from '../definition.js';
import { bestOf, textsToCompare } from '../inputs.js';
import { variantOf } from '../variant.js';
import { timeLimited } from './time-limit.js';

/** White space and the Unicode form of a letter make no difference that a reader would see. */
function plain(text: string, ignoreCase = false): string {
  const spaced = text.normalize().replace(/\s+/g, ' ').trim();
  return ignoreCase ? spaced.toLowerCase() : spaced;
}

export const exactMatch: Definition = {
  name: 'exact_match',
  description: 'Whether the answer is a reference, but for white space.',
  measures: 'output',
  needs: ['reference'],
  threshold: 1,
  options: { ignoreCase: 'optional' },
  build: ({ ignoreCase }) => ({
    variant: ignoreCase ? 'any_case' : undefined,
    measure(subject) {
      const texts = textsToCompare(subject);
      if ('skipped' in texts) return texts;
      const output = plain(texts.output, ignoreCase);
      return texts.references.some((reference) => plain(reference, ignoreCase) === output)
        ? { value: 1, explanation: 'The same as the reference.' }
        : { value: 0, explanation: `Gave ${quote(texts.output)}, not ${quoteAll(texts.references)}.` };
    },
  }),
};

export const contains: Definition = {
  name: 'contains',
  description:
    'The share of the given texts that the answer contains; with none given, whether it contains a reference.',
  measures: 'output',
  needs: ['text or reference'],
  threshold: 1,
  options: { text: 'optional', ignoreCase: 'optional', absent: 'optional' },
  build({ text, ignoreCase, absent = false }) {
    const wanted = text === undefined ? undefined : [text].flat();
    if (absent && !wanted) throw new Error('contains needs "text" to say what must be absent.');
    const search = (output: string, texts: string[]): Measurement => {
      const searched = plain(output, ignoreCase);
      const wrong = texts.filter((each) => searched.includes(plain(each, ignoreCase)) === absent);
      const verb = absent === wrong.length > 0 ? 'Contains' : 'Does not contain';
      return {
        value: 1 - wrong.length / texts.length,
        explanation: `${verb} ${quoteAll(wrong.length > 0 ? wrong : texts)}.`,
      };
    };
    return {
      variant: variantOf({ wanted, ignoreCase, absent }),
      measure(subject) {
        if (wanted) return subject.output === null ? noOutput(subject) : search(subject.output, wanted);
        const texts = textsToCompare(subject);
        return 'skipped' in texts ? texts : bestOf(texts.references.map((each) => search(texts.output, [each])));
      },
    };
  },
};

export const regex: Definition = {
  name: 'regex',
  description: 'Whether the pattern matches anywhere in the answer.',
  measures: 'output',
  needs: [],
  threshold: 1,
  options: { pattern: 'required', ignoreCase: 'optional', absent: 'optional' },
  build({ pattern = '', ignoreCase, absent = false }) {
    const expression = compile(pattern, ignoreCase ? 'i' : '');
    const inTime = timeLimited('The pattern');
    return {
      variant: variantOf({ pattern, ignoreCase, absent }),
      measure(subject) {
        const { output } = subject;
        if (output === null) return noOutput(subject);
        const match = inTime(() => expression.exec(output));
        return {
          value: Number((match === null) === absent),
          explanation: match ? `/${pattern}/ matches ${quote(match[0])}.` : `Nothing matches /${pattern}/.`,
        };
      },
    };
  },
};

/** Unicode mode gives `\p{L}` its meaning, and refuses everyday escapes such as `\-`, so it is only tried first. */
function compile(pattern: string, flags: string): RegExp {
  try {
    return new RegExp(pattern, `${flags}u`);
  } catch {
    try {
      return new RegExp(pattern, flags);
    } catch (error) {
      const hint = pattern.startsWith('(?i)') ? ' For (?i), write ignoreCase: true.' : '';
      throw new Error(`${messageOf(error)}.${hint}`);
    }
  }
}
