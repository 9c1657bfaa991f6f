import { z } from 'zod';
import { askEach, type Entries } from '../../judges/ask-each.js';
import type { Judge } from '../../judges/judge.js';
import { materialTokens } from '../../judges/prompts/shorten.js';
import { estimateTokens } from '../../judges/prompts/tokens.js';
import type { Step } from '../../runs/run.js';
import type { Outcome, Subject } from '../metric.js';
import { gradeSchema, measurementOf } from './grade.js';
import { groupsOf } from './groups-of.js';
import { instructionsFor, type JudgingSettings } from './judging-settings.js';
import { keptSchemas } from './kept-schemas.js';
import { noOutput } from './lacking.js';
import { conversationMaterial, type Material } from './material.js';
import { withoutRepeats } from './repeated-passages.js';
import { hasResult, outline, stepKey, stepMaterial } from './step-material.js';

export const STEP_CRITERIA = ['step_correctness', 'step_relevance'] as const;
export type StepCriterion = (typeof STEP_CRITERIA)[number];

/** Gives a step's outcome, or throws why the judge has none. */
export type StepVerdicts = (step: Step, criterion: StepCriterion) => Promise<Outcome>;

/** The grades of more would not fit the default token cap. */
const MOST_STEPS_IN_A_CALL = 20;
/** For what the judge adds to a prompt: its rules, the schema, and the tags around each block. */
const FRAME_TOKENS = 500;
const TOKENS_PER_BLOCK = 20;

const entrySchema = z.object({ step_correctness: gradeSchema, step_relevance: gradeSchema });

/** A key for each step, where a list would let a constrained model leave one out. */
const replySchema = keptSchemas((keys: string[]) =>
  z.object(Object.fromEntries(keys.map((key) => [key, entrySchema]))),
);

interface Numbered {
  step: Step;
  index: number;
}

interface Part {
  steps: Numbered[];
  material: Material;
}

/** One call for all the steps of a run, or several where they do not fit one. Each is made when it is first wanted. */
export function stepsCall(settings: JudgingSettings): (subject: Subject, judge: Judge) => StepVerdicts {
  const instructions = instructionsFor(settings, 'steps', STEP_CRITERIA);

  return (subject, judge) => {
    const steps = subject.run.steps.map((step, index) => ({ step, index })).filter(({ step }) => hasResult(step));
    const room = (judge.promptTokens ?? Number.POSITIVE_INFINITY) - estimateTokens(instructions) - FRAME_TOKENS;
    const most = settings.eachStepAlone ? 1 : MOST_STEPS_IN_A_CALL;
    const parts = evenGroups(steps, most).flatMap((group) => partsThatFit(group, subject, room));
    const verdicts = new Map<Step, (criterion: StepCriterion) => Promise<Outcome>>();

    for (const part of parts) {
      const split = parts.length > 1 && !settings.eachStepAlone;
      const note = split ? ` (The run's steps were split over ${parts.length} calls, being too much for one.)` : '';
      let shortened = false;
      let reply: Promise<Entries> | undefined;
      for (const { step, index } of part.steps) {
        verdicts.set(step, async (criterion) => {
          reply ??= askEach(judge, {
            name: 'step_grades',
            instructions,
            material: part.material,
            schema: replySchema(part.steps.map((each) => stepKey(each.index))),
            onShortened: () => {
              shortened = true;
            },
          });
          const measurement = measurementOf((await reply)([stepKey(index), criterion], gradeSchema), shortened);
          return { ...measurement, explanation: measurement.explanation + note };
        });
      }
    }
    return async (step, criterion) => verdicts.get(step)?.(criterion) ?? noOutput({ step });
  };
}

function evenGroups<T>(items: T[], most: number): T[][] {
  return groupsOf(items, Math.ceil(items.length / Math.ceil(items.length / most)));
}

/** Halves the steps until each part fits. A single step that does not is left for the judge to shorten. */
function partsThatFit(steps: Numbered[], subject: Subject, room: number): Part[] {
  const blocks = Object.assign({}, ...steps.map(({ step, index }) => stepMaterial(step, stepKey(index), subject.case)));
  const documents = steps.flatMap(({ step }) => [...(step.documents ?? []), ...(step.inputDocuments ?? [])]);
  const material = {
    ...conversationMaterial(subject),
    outline: outline(subject.run.steps, steps[0]?.index ?? 0, steps.at(-1)?.index ?? 0),
    ...withoutRepeats(
      blocks,
      documents.map(({ text }) => text),
    ),
  };
  const tokens = materialTokens(material) + Object.keys(material).length * TOKENS_PER_BLOCK;
  if (tokens <= room || steps.length === 1) return [{ steps, material }];
  return evenGroups(steps, Math.ceil(steps.length / 2)).flatMap((half) => partsThatFit(half, subject, room));
}
