import { toJSONSchema } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { checkNumbers, JUDGE_DEFAULTS, type JudgeSettings } from '../../judges/judge-settings.js';
import type { OpenJudge } from '../../judges/open-judge.js';
import { findModel } from '../../judges/providers/find-model.js';
import { BudgetSpentError, createMeter } from '../../judges/requests/meter.js';
import type { Answer, JudgeNews, Task } from './messages.js';

export interface RemoteJudge extends OpenJudge {
  hasOwnServer: boolean;
  hear(news: JudgeNews): void;
}

/** Stands for the workers' judges at the coordinator, which needs no key. */
export function remoteJudge(settings: JudgeSettings, ask: (task: Task) => Promise<Answer | undefined>): RemoteJudge {
  checkNumbers(settings);
  // For its check of the budget.
  createMeter(settings, () => {});
  const model = findModel(settings);
  const stop = new AbortController();
  const spendings = new Map<string, JudgeNews['spending']>();

  function spending(): JudgeNews['spending'] {
    const total = (of: (spent: JudgeNews['spending']) => number | undefined): number =>
      [...spendings.values()].reduce((sum, spent) => sum + (of(spent) ?? 0), 0);
    return {
      calls: total(({ calls }) => calls),
      usage: {
        inputTokens: total(({ usage }) => usage.inputTokens),
        outputTokens: total(({ usage }) => usage.outputTokens),
      },
      ...(settings.prices && { cost: total(({ cost }) => cost) }),
      cacheHits: total(({ cacheHits }) => cacheHits),
    };
  }

  function checkBudget(): void {
    const { calls, usage, cost = 0 } = spending();
    for (const [unit, used] of Object.entries({ calls, tokens: usage.inputTokens + usage.outputTokens, cost })) {
      const most = settings.budget?.[unit as 'calls'] ?? Infinity;
      if (used > most)
        stop.abort(new BudgetSpentError(`The judge's budget is spent (judge.budget.${unit} is ${most}).`));
    }
  }

  return {
    name: model.name,
    concurrency: settings.concurrency ?? JUDGE_DEFAULTS.concurrency,
    hasOwnServer: model.connection.baseUrl !== undefined,
    stopped: stop.signal,
    spending,
    hear({ id, spending, stopped }) {
      spendings.set(id, spending);
      if (stopped) stop.abort(new (stopped.isMistake ? InputError : Error)(stopped.message));
      checkBudget();
    },
    async ask({ name, instructions, material, schema, onShortened }) {
      stop.signal.throwIfAborted();
      const jsonSchema = toJSONSchema(schema, { io: 'input' });
      const answer = await ask({ question: { name, instructions, material, jsonSchema } });
      if (!answer) throw new Error('No worker answered.');
      if (!('verdict' in answer)) throw new Error('failure' in answer ? answer.failure : 'The reply is no verdict.');
      if (answer.shortened) onShortened?.();
      return schema.parse(answer.verdict);
    },
  };
}
