import { z } from 'zod';
import type { Run } from '../../../runs/run.js';
import { quoteAll } from '../../builtin/quote-all.js';
import { counted } from '../../evidence/wording.js';
import { type Material, NOT_RECORDED } from '../../judged/material.js';
import type { Outcome, Subject } from '../../metric.js';
import { oncePerRun } from '../../once-per-run.js';
import type { Definition } from '../definition.js';
import { type Inquiry, type JudgedSpec, judged } from './judged.js';

const PROMPT = `You are reading a conversation with a chatbot: "user_1", "chatbot_1", "user_2" and so on. List the goals \
that the user came with, in order. To ask again, to correct the chatbot or to answer its question pursues the same \
goal; greetings and thanks pursue none. For each goal, say in a few words what it is, list the numbers of the user's \
messages that pursue it, give your reasoning in one sentence, and only then say whether it was reached. A goal that \
was declined, dropped or left waiting was not reached.`;

interface Goal {
  goal: string;
  messages: number[];
  reached: boolean;
}

const sessionOf = ({ run, session }: Subject): readonly Run[] => session ?? [run];

/** By the model that was asked. */
const foundIn = oncePerRun(() => new Map<string, Promise<Goal[]>>());

function goalsOf({ subject, options, ask }: Inquiry): Promise<Goal[]> {
  const byModel = foundIn(subject);
  const key = JSON.stringify(options.model ?? null);
  const known = byModel.get(key);
  if (known) return known;

  const runs = sessionOf(subject);
  const material: Material = {};
  for (const [index, { question, answer, error }] of runs.entries()) {
    material[`user_${index + 1}`] = question ?? NOT_RECORDED;
    material[`chatbot_${index + 1}`] = answer ?? (error === undefined ? NOT_RECORDED : '(failed, and gave no answer)');
  }
  const messages = z.array(z.int().min(1).max(runs.length)).min(1);
  const schema = z.object({
    goals: z.array(z.object({ goal: z.string(), messages, reasoning: z.string(), reached: z.boolean() })),
  });
  const goals = ask({ instructions: PROMPT, material, schema }).then((reply) => reply.goals);
  byModel.set(key, goals);
  return goals;
}

function ofGoals(
  spec: Pick<JudgedSpec, 'name' | 'description' | 'threshold'>,
  rate: (goals: Goal[]) => Outcome,
): Definition {
  async function measure(inquiry: Inquiry): Promise<Outcome> {
    const isWhole = ({ question, answer, error }: Run): boolean => question !== null && (answer ?? error) !== undefined;
    if (!sessionOf(inquiry.subject).some(isWhole)) return { skipped: 'The trace holds no question with its answer.' };
    const goals = await goalsOf(inquiry);
    return goals.length === 0 ? { skipped: 'The judge found no goal in the conversation.' } : rate(goals);
  }
  return judged({
    ...spec,
    measures: 'run',
    concern: 'conversation',
    shows: [],
    calls: '1 for a session, shared by the two',
    appliesTo: (subject) => sessionOf(subject).at(-1) === subject.run,
    asking: { prompts: [PROMPT], measure },
  });
}

export const goalMetrics: Definition[] = [
  ofGoals(
    {
      name: 'goals_reached',
      description: "The share of the user's goals that the session reached. It is scored on the last run.",
      threshold: 1,
    },
    (goals) => {
      const missed = goals.filter(({ reached }) => !reached).map(({ goal }) => goal);
      const share = `Reached ${goals.length - missed.length} of ${counted(goals.length, 'goal')}`;
      return {
        value: 1 - missed.length / goals.length,
        explanation: missed.length > 0 ? `${share}; not ${quoteAll(missed)}.` : `${share}.`,
      };
    },
  ),
  ofGoals(
    {
      name: 'goal_efficiency',
      description:
        "One over the user's messages per goal, reached or not, which is kept as raw. Scored on the last run.",
    },
    (goals) => {
      const messages = goals.reduce((sum, goal) => sum + new Set(goal.messages).size, 0);
      const raw = Math.round((messages / goals.length) * 100) / 100;
      return {
        value: goals.length / messages,
        raw,
        explanation: `${counted(raw, 'message')} per goal, over ${counted(goals.length, 'goal')}.`,
      };
    },
  ),
];
