/** The GenAI conventions are not stable yet, so their names are kept here and not imported. */
export const GEN_AI = {
  operation: 'gen_ai.operation.name',
  provider: 'gen_ai.provider.name',
  requestModel: 'gen_ai.request.model',
  responseModel: 'gen_ai.response.model',
  responseId: 'gen_ai.response.id',
  inputTokens: 'gen_ai.usage.input_tokens',
  outputTokens: 'gen_ai.usage.output_tokens',
  systemInstructions: 'gen_ai.system_instructions',
  inputMessages: 'gen_ai.input.messages',
  outputMessages: 'gen_ai.output.messages',
  query: 'gen_ai.retrieval.query.text',
  documents: 'gen_ai.retrieval.documents',
  toolName: 'gen_ai.tool.name',
  toolArguments: 'gen_ai.tool.call.arguments',
  toolResult: 'gen_ai.tool.call.result',
  agentName: 'gen_ai.agent.name',
  workflowName: 'gen_ai.workflow.name',
} as const;

export const SESSION_ID = 'session.id';
export const ERROR_TYPE = 'error.type';

/** What otel-eval adds to the conventions. `evaluator/spans/own-attributes.ts` reads the same names. */
export const OWN = {
  caseId: 'otel_eval.case.id',
  replica: 'otel_eval.replica',
  stepKind: 'otel_eval.step.kind',
  input: 'otel_eval.input',
  output: 'otel_eval.output',
  truncated: 'otel_eval.truncated',
  cached: 'otel_eval.cached',
  parameterPrefix: 'otel_eval.param.',
  metadataPrefix: 'otel_eval.metadata.',
  valueEvent: 'otel_eval.value',
  valueName: 'otel_eval.value.name',
  valueJson: 'otel_eval.value.json',
} as const;
