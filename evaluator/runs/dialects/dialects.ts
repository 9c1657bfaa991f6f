import type { Dialect } from './dialect.js';
import { genAi } from './gen-ai.js';
import { genAiEvents } from './gen-ai-events.js';
import { genAiIndexed } from './gen-ai-indexed.js';
import { genkit } from './genkit.js';
import { googleAdk } from './google-adk.js';
import { langfuse } from './langfuse.js';
import { langSmith } from './langsmith.js';
import { logfire } from './logfire.js';
import { mastra } from './mastra.js';
import { mlflow } from './mlflow.js';
import { openInference } from './openinference.js';
import { openLlmetry } from './openllmetry.js';
import { otelEval } from './otel-eval.js';
import { pydanticAi } from './pydantic-ai.js';
import { strands } from './strands.js';
import { vercelAi } from './vercel-ai.js';

/** A span may speak several. For each thing, the first that has it wins, so those that correct another come before it. */
export const DIALECTS: Dialect[] = [
  otelEval,
  langSmith,
  googleAdk,
  strands,
  logfire,
  pydanticAi,
  vercelAi,
  openInference,
  openLlmetry,
  mlflow,
  genkit,
  mastra,
  genAi,
  genAiEvents,
  genAiIndexed,
  langfuse,
];
