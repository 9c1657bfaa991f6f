import { InputError } from '../../errors/input-error.js';
import type { Usage } from '../../runs/run.js';
import type { JudgeSettings, Prices } from '../judge-settings.js';
import { estimateTokens, estimateUsage } from '../prompts/tokens.js';
import type { ModelRequest, Send } from '../providers/provider.js';

export interface Spent {
  /** Requests sent, retries and repairs included. */
  calls: number;
  usage: Usage;
  /** Where there are prices. */
  cost?: number;
}

export class BudgetSpentError extends Error {
  override readonly name = 'BudgetSpentError';
}

export interface Meter {
  /** Counts each request, and rejects with a `BudgetSpentError` one that the budget has no room for. The prices are by default the judge's. */
  metered(send: Send, prices?: Prices): Send;
  /** Counts a request that is not sent. */
  estimate(request: ModelRequest, prices?: Prices): void;
  spent(): Spent;
}

type Total = Usage & { millionths: number };

function add(total: Total, usage: Usage, prices: Prices | undefined, sign = 1): void {
  if (prices) total.millionths += sign * (usage.inputTokens * prices.input + usage.outputTokens * prices.output);
  total.inputTokens += sign * usage.inputTokens;
  total.outputTokens += sign * usage.outputTokens;
}

export function createMeter({ budget = {}, prices }: JudgeSettings, warn: (message: string) => void): Meter {
  if (budget.cost !== undefined && !prices) {
    throw new InputError('judge.budget.cost needs judge.prices: the price of a million input and output tokens.');
  }
  const used: Total = { inputTokens: 0, outputTokens: 0, millionths: 0 };
  /** Estimates for the requests in flight, so that many at once cannot overrun the budget. */
  const reserved: Total = { inputTokens: 0, outputTokens: 0, millionths: 0 };
  let calls = 0;

  function checkBudget(): void {
    const tokens = used.inputTokens + used.outputTokens + reserved.inputTokens + reserved.outputTokens;
    const needed = { calls: calls + 1, tokens, cost: (used.millionths + reserved.millionths) / 1e6 };
    for (const unit of ['calls', 'tokens', 'cost'] as const) {
      if (needed[unit] > (budget[unit] ?? Number.POSITIVE_INFINITY)) {
        throw new BudgetSpentError(`The judge's budget is spent (judge.budget.${unit} is ${budget[unit]}).`);
      }
    }
  }

  return {
    metered:
      (send, own = prices) =>
      async (request, signal) => {
        const estimate = estimateUsage(request);
        add(reserved, estimate, own);
        try {
          checkBudget();
          calls++;
          const reply = await send(request, signal);
          const counted = Number.isFinite(Number(reply.usage?.inputTokens) + Number(reply.usage?.outputTokens));
          if (!counted) warn("The judge's server does not count tokens, so its figures are estimates.");
          add(
            used,
            counted && reply.usage ? reply.usage : { ...estimate, outputTokens: estimateTokens(reply.text) },
            own,
          );
          if (seemsTruncated(reply.usage, estimate)) warn(TRUNCATED);
          return reply;
        } finally {
          add(reserved, estimate, own, -1);
        }
      },
    estimate(request, own = prices) {
      calls++;
      add(used, estimateUsage(request), own);
    },
    spent: () => ({
      calls,
      usage: { inputTokens: used.inputTokens, outputTokens: used.outputTokens },
      ...(prices && { cost: used.millionths / 1e6 }),
    }),
  };
}

const TRUNCATED =
  "The judge's server counted under half of the tokens sent, so it may be cutting prompts short without saying so, " +
  "as Ollama does. Set judge.contextTokens to the server's context length.";

/** No context is under a thousand tokens, so a lower count has another cause. */
function seemsTruncated(usage: Usage | undefined, estimate: Usage): boolean {
  return usage !== undefined && usage.inputTokens > 1000 && usage.inputTokens * 2 < estimate.inputTokens;
}
