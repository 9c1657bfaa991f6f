import { clip, counted, quote } from '../../evidence/wording.js';
import type { Outcome } from '../../metric.js';
import type { Definition } from '../definition.js';
import { freeTextReply, joined } from './free-text.js';
import { type Inquiry, judged } from './judged.js';

const TASK = `Find the errors in the output below, which a model wrote in reply to the instruction: what is false, \
unsupported by the source, missing, illogical, off the point or badly worded. An error is Major if it would mislead the \
reader or fail the task, and otherwise Minor.`;

const CLOSING = `Begin with "The output contains N errors.", where N is their number and may be 0. Then write these four \
lines for each, counting from 1, and nothing else:
Error location 1: (the words of the output that are wrong)
Error type 1: (such as accuracy, completeness, logic, relevance or fluency)
Explanation 1: (what is wrong, in a sentence)
Severity 1: (Major or Minor)`;

const PENALTIES = { major: 5, minor: 1 };
const WORST_PENALTY = 25;

interface Fault {
  place: string;
  type: string;
  explanation: string;
  severity: keyof typeof PENALTIES;
}

/** TIGERScore says "aspect" for the type, and InstructScore "Major/minor" for the severity. */
const FIELD =
  /^[\s*-]{0,8}(?:(error location)|(error (?:type|aspect))|(explanation(?: for error)?)|severity|major\/minor) ?\d{0,3}\*{0,2}:\*{0,2}(.*)$/i;
const COUNT = /\b(?:contains|has|are|is|found) (\d+|no) (?:\w+ )?errors?\b|^\W{0,4}(no) errors?\b/i;

const reportSchema = freeTextReply((text): Fault[] | string => {
  const entries: Partial<Record<keyof Fault, string>>[] = [];
  let opening = '';
  for (const line of text.split(/\r?\n/)) {
    const [, place, type, explanation, value] = FIELD.exec(line) ?? [];
    if (value === undefined) {
      if (entries.length === 0) opening += ` ${line}`;
      continue;
    }
    const field = place ? 'place' : type ? 'type' : explanation ? 'explanation' : 'severity';
    const open = entries.at(-1);
    if (open && open[field] === undefined) open[field] = value.trim();
    else entries.push({ [field]: value.trim() });
  }
  const [, stated] = COUNT.exec(opening.trim()) ?? [];
  if (entries.length === 0 && !COUNT.test(opening.trim()))
    return 'it neither lists errors nor says that there are none';
  if (Number(stated) > entries.length) return `it counts ${stated} errors and lists ${entries.length}`;
  const faults = entries.flatMap(({ place, type, explanation = '', severity = '' }): Fault[] => {
    const level = /^\W{0,4}(major|minor)\b/i.exec(severity)?.[1]?.toLowerCase() as Fault['severity'] | undefined;
    return place && type && level
      ? [{ place: place.replace(/^["']|["']$/g, ''), type, explanation, severity: level }]
      : [];
  });
  return faults.length < entries.length ? 'an error lacks its location, its type, or Major or Minor' : faults;
});

async function measure({ material: shown, ask }: Inquiry): Promise<Outcome> {
  const sections = {
    Instruction: joined(shown, 'earlier', 'question'),
    Source: joined(shown, 'context'),
    Reference: joined(shown, 'reference', 'expected_behaviour'),
  };
  const material = {
    ...Object.fromEntries(Object.entries(sections).filter(([, text]) => text)),
    Output: shown.answer ?? '',
  };
  const faults = await ask({ instructions: TASK, material, freeText: { closing: CLOSING }, schema: reportSchema });
  const penalty = faults.reduce((sum, { severity }) => sum + PENALTIES[severity], 0);
  const lines = faults.map(
    ({ place, type, explanation, severity }) =>
      `${clip(type)} (${severity}) at ${quote(place)}${explanation && `: ${clip(explanation, 300)}`}.`,
  );
  return {
    value: Math.max(0, 1 - penalty / WORST_PENALTY),
    explanation: [`${counted(faults.length, 'error')}.`, ...lines].join(' '),
  };
}

export const errorReport: Definition = judged({
  name: 'error_report',
  description: 'Lists each error with its type, place and severity. A major one costs 0.2, and a minor one 0.04.',
  shows: ['question', 'any context', 'any reference', 'answer'],
  threshold: 0.84,
  asking: { prompts: [TASK, CLOSING], measure },
});
