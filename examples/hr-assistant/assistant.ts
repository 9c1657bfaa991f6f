import { param, type StepOptions, step } from 'otel-eval/instrumentation';
import type { Policy } from './handbook.js';
import { chooseAnswerer } from './steps/answer.js';
import { rerank } from './steps/rerank.js';
import { retrieve } from './steps/retrieve.js';
import { rewrite } from './steps/rewrite.js';

export const MODES = ['black-box', 'four-step', 'fixed'] as const;
export type Mode = (typeof MODES)[number];

/** The black box is the same bot with only its outermost span. The fixed one keeps four policies, not two. */
export function createAssistant(mode: Mode = 'four-step'): (question: string) => Promise<string> {
  const traced = <F extends (...args: never[]) => unknown>(name: string, options: StepOptions<F>, fn: F): F =>
    mode === 'black-box' ? fn : step(name, options, fn);
  const { provider, model, answer } = chooseAnswerer();

  const rewriteStep = traced('rewrite', { kind: 'chain' }, rewrite);
  const retrieveStep = traced('retrieve', { kind: 'retrieval' }, retrieve);
  const rerankStep = traced('rerank', { kind: 'rerank' }, (query: string, candidates: Policy[]) =>
    rerank(query, candidates, param('rerank_top_k', mode === 'fixed' ? 4 : 2)),
  );
  const answerStep = traced('answer', { kind: 'llm', provider, model }, answer);

  return step('hr-assistant', { kind: 'chain' }, async (question: string) => {
    const query = rewriteStep(question);
    const candidates = retrieveStep(query);
    return answerStep(query, rerankStep(query, candidates));
  });
}
