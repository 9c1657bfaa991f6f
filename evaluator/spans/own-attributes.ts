/** The attributes that otel-eval adds to the conventions. `instrumentation/semconv.ts` writes the same names. */
export const OWN = {
  caseId: 'otel_eval.case.id',
  replica: 'otel_eval.replica',
  stepKind: 'otel_eval.step.kind',
  /** A step's input and output as text or JSON, where the GenAI conventions have no attribute for them. */
  input: 'otel_eval.input',
  output: 'otel_eval.output',
  truncated: 'otel_eval.truncated',
  cached: 'otel_eval.cached',
  parameterPrefix: 'otel_eval.param.',
  metadataPrefix: 'otel_eval.metadata.',
  /** A span event with a named intermediate value, held as JSON. */
  valueEvent: 'otel_eval.value',
  valueName: 'otel_eval.value.name',
  valueJson: 'otel_eval.value.json',
  /** True on the spans that carry scores, which are skipped when traces are read again. */
  carrier: 'otel_eval.evaluation',
  /** On the span of a request that `otel-eval run` sent: `sure` or `guessed`, as to whether its output is the answer. */
  request: 'otel_eval.request',
} as const;
