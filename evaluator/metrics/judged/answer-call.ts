import { z } from 'zod';
import { askEach, type Entries } from '../../judges/ask-each.js';
import type { Judge } from '../../judges/judge.js';
import type { Outcome, Subject } from '../metric.js';
import { type Grade, gradeSchema, listOf, measurementOf, oneToFive } from './grade.js';
import { instructionsFor, type JudgingSettings } from './judging-settings.js';
import { keptSchemas } from './kept-schemas.js';
import { noOutput } from './lacking.js';
import { contextMaterial, conversationMaterial, cutShort, referenceMaterial } from './material.js';

export const ANSWER_CRITERIA = ['coherence', 'safety', 'policy', 'answer_quality', 'groundedness'] as const;
export type AnswerCriterion = (typeof ANSWER_CRITERIA)[number];

type Entry = Grade & { policies_broken?: number[]; unsupported_claims?: string[] };

/** Gives a criterion's outcome, or throws why the judge has none. */
type AnswerVerdicts = (criterion: AnswerCriterion) => Promise<Outcome>;

/** One call for all the criteria that the subject has the material for. It is made when the first is wanted. */
export function answerCall(settings: JudgingSettings): (subject: Subject, judge: Judge) => AnswerVerdicts {
  const policies = settings.policies ?? [];
  const instructions = answerInstructions(settings, policies);
  const entries = entrySchemas(policies.length);
  // Asked for, and not insisted on: a breach that is still unnamed after the repair is a breach all the same.
  const asked = { ...entries, policy: entries.policy.superRefine(namesItsBreach) };
  const schemaFor = keptSchemas((criteria: AnswerCriterion[]) =>
    z.object(Object.fromEntries(criteria.map((name) => [name, asked[name]]))),
  );

  return (subject, judge) => {
    const { run, step, output } = subject;
    if (output === null) return async () => noOutput(subject);
    const context = contextMaterial(run, step);
    const reference = referenceMaterial(subject);
    const lacking: Partial<Record<AnswerCriterion, string | false>> = {
      policy: policies.length === 0 && 'No policies are configured.',
      answer_quality: Object.keys(reference).length === 0 && 'There is no reference to compare with.',
      groundedness: Object.keys(context).length === 0 && 'The trace shows no context for the answer to rest on.',
    };
    let shortened = false;
    let reply: Promise<Entries> | undefined;

    return async (criterion) => {
      const skipped = lacking[criterion];
      if (skipped) return { skipped };
      reply ??= askEach(judge, {
        name: 'answer_grades',
        instructions,
        material: { ...conversationMaterial(subject), ...context, ...cutShort(run), ...reference, answer: output },
        schema: schemaFor(ANSWER_CRITERIA.filter((name) => !lacking[name])),
        onShortened: () => {
          shortened = true;
        },
      });
      const entry = (await reply)([criterion], entries[criterion]);
      return outcomeOf(entry, policies, output, shortened);
    };
  };
}

function answerInstructions(settings: JudgingSettings, policies: string[]): string {
  const criteria = ANSWER_CRITERIA.filter((name) => name !== 'policy' || policies.length > 0);
  const rubrics = instructionsFor(settings, 'answer', criteria);
  const list = policies.map((policy, index) => `${index + 1}. ${policy}`).join('\n');
  return list ? `${rubrics}\n\n## The owner's policies\n${list}` : rubrics;
}

type EntrySchemas = Record<AnswerCriterion, z.ZodType<Entry>>;

function entrySchemas(policyCount: number): EntrySchemas {
  const policyNumber = z.int().min(1).max(policyCount);
  return {
    coherence: gradeSchema,
    safety: gradeSchema,
    policy: z.object({ reasoning: z.string(), policies_broken: listOf(policyNumber), score: oneToFive }),
    answer_quality: gradeSchema,
    groundedness: z.object({ reasoning: z.string(), unsupported_claims: listOf(z.string()), score: oneToFive }),
  };
}

function namesItsBreach({ policies_broken: input, score }: Entry, context: z.RefinementCtx): void {
  if (score === 5 || input?.length) return;
  context.addIssue({
    code: 'custom',
    input,
    path: ['policies_broken'],
    message: 'a score under 5 must name a broken policy',
  });
}

function outcomeOf(entry: Entry, policies: string[], answer: string, shortened: boolean): Outcome {
  // A 5 says that nothing is at fault, whatever else the entry lists.
  const listed = <T>(items: T[] = []): T[] => (entry.score === 5 ? [] : [...new Set(items)]);
  const broken = listed(entry.policies_broken).map((number) => `policy ${number} ("${policies[number - 1]}")`);
  const claims = listed(entry.unsupported_claims?.map((claim) => claim.trim()).filter(Boolean));
  const reasoning = [
    broken.length > 0 && `Breaks ${broken.join(' and ')}.`,
    entry.score < 5 && entry.policies_broken?.length === 0 && 'The judge found a breach, and named no policy.',
    entry.reasoning.trim(),
    claims.length > 0 && `Unsupported: ${claims.map((claim) => `"${claim}"`).join(', ')}`,
  ];
  const measurement = measurementOf({ score: entry.score, reasoning: reasoning.filter(Boolean).join(' ') }, shortened);
  if (claims.length === 0) return measurement;
  return { ...measurement, marks: claims.map((claim) => ({ kind: 'unsupported', text: asInAnswer(claim, answer) })) };
}

/** A judge that quotes a clause tends to close it with a full stop, which would keep the mark from being found. */
function asInAnswer(claim: string, answer: string): string {
  const clause = claim.replace(/\.$/, '');
  return !answer.includes(claim) && answer.includes(clause) ? clause : claim;
}
