import type { SpanExporter } from '@opentelemetry/sdk-trace-base';
import { messageOf, warnOnce } from '../never-throw.js';

export type ExportResult = Parameters<Parameters<SpanExporter['export']>[1]>[0];

// The codes are written out, since importing their enum would load all of @opentelemetry/core.
export const EXPORTED: ExportResult = { code: 0 };

export function notExported(destination: string, cause: unknown): ExportResult {
  const error = new Error(`Spans could not be written to ${destination}: ${messageOf(cause)}`, { cause });
  warnOnce(error.message);
  return { code: 1, error };
}
