import type { Case } from '../../evaluator/datasets/case.js';
import type { Run, Step } from '../../evaluator/runs/run.js';

const TRACE_ID = 'a'.repeat(32);
const START_NS = 1_760_000_000_000_000_000n;
const STEP_NS = 10_000_000n;

/** A run whose steps follow one another. The last step writes the answer unless the fields say otherwise. */
export function aRun(fields: Partial<Omit<Run, 'steps'>> & { steps?: Partial<Step>[] } = {}): Run {
  const steps = (fields.steps ?? []).map((step, index) => ({
    traceId: TRACE_ID,
    spanId: (index + 1).toString(16).padStart(16, '0'),
    name: step.kind ?? 'step',
    kind: 'chain' as const,
    startNs: START_NS + BigInt(index) * STEP_NS,
    endNs: START_NS + BigInt(index + 1) * STEP_NS,
    durationMs: 10,
    input: null,
    output: null,
    ...step,
  }));
  const endNs = START_NS + BigInt(steps.length + 1) * STEP_NS;
  return {
    runId: 'run-1',
    sessionId: 'session-1',
    traceIds: [TRACE_ID],
    question: null,
    answer: steps.at(-1)?.output ?? null,
    answerSpanId: steps.at(-1)?.spanId,
    history: [],
    root: { traceId: TRACE_ID, spanId: 'f'.repeat(16), startNs: START_NS, endNs },
    startNs: START_NS,
    durationMs: Number(endNs - START_NS) / 1e6,
    usage: { inputTokens: 0, outputTokens: 0 },
    ...fields,
    steps,
  };
}

export function aCase(fields: Partial<Case> = {}): Case {
  return { id: 'case-1', question: '', references: [], tags: {}, ...fields };
}
