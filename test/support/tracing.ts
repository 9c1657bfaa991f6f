import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { context, propagation, trace } from '@opentelemetry/api';
import { NodeSDK } from '@opentelemetry/sdk-node';
import type { ReadableSpan, SpanProcessor } from '@opentelemetry/sdk-trace-base';
import { onTestFinished } from 'vitest';
import { configure, SessionSpanProcessor } from '../../instrumentation/index.js';
import type { InstrumentationOptions } from '../../instrumentation/settings.js';
import { readJsonLines, repository, scratchFolder } from './command.js';

/** Runs a real SDK for one test, as an app with its own would. The list fills as spans end. */
export function recordSpans(
  options: InstrumentationOptions = {},
  processors: SpanProcessor[] = [new SessionSpanProcessor()],
) {
  const spans: ReadableSpan[] = [];
  const keep = { onStart() {}, onEnd: (span) => spans.push(span), async forceFlush() {}, async shutdown() {} };
  const sdk = new NodeSDK({
    spanProcessors: [...processors, keep],
    autoDetectResources: false,
    metricReaders: [],
    logRecordProcessors: [],
  });
  sdk.start();
  configure({ capture: undefined, paramsFromRequests: undefined, stepCache: undefined, ...options });
  onTestFinished(async () => {
    await sdk.shutdown();
    for (const api of [trace, context, propagation]) api.disable();
  });
  return spans;
}

export const jsonOf = (span: ReadableSpan, attribute: string) => JSON.parse(span.attributes[attribute] as string);

export const replyOf = (span: ReadableSpan) => jsonOf(span, 'gen_ai.output.messages')[0].parts;

/** The folder of an app that has the built package and OpenTelemetry installed. */
export function appFolder(files: Record<string, string>) {
  const folder = scratchFolder(files);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(repository, join(folder, 'node_modules/otel-eval'), 'junction');
  for (const scope of ['@opentelemetry', '@types']) {
    symlinkSync(join(repository, 'node_modules', scope), join(folder, 'node_modules', scope), 'junction');
  }
  return folder;
}

export const spansOfRequest = (request) =>
  request.resourceSpans.flatMap((resource) => resource.scopeSpans.flatMap((scope) => scope.spans));

export const spansInFile = (...path: string[]) => readJsonLines(...path).flatMap(spansOfRequest);
