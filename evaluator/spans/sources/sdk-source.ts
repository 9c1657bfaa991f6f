import type { ReadableSpan } from '@opentelemetry/sdk-trace-base';
import { toOtlpJson } from '../../../instrumentation/export/otlp-json.js';
import { InputError } from '../../errors/input-error.js';
import { decodeOtlpJson } from '../otlp/decode-json.js';
import type { SpanSource } from '../span-source.js';

const BATCH_SPANS = 512;

/** Spans of the OTel JS SDK. They go by way of OTLP, so that they score as they would from a file. */
export function sdkSource(spans: readonly ReadableSpan[]): SpanSource {
  if (!Array.isArray(spans) || !spans.every(isSdkSpan)) {
    throw new InputError(
      '`spans` must be a list of finished spans of the OpenTelemetry SDK, version 2 or later. Name a file in `sources`.',
    );
  }
  return {
    name: 'the spans given',
    async *read() {
      for (let start = 0; start < spans.length; start += BATCH_SPANS) {
        yield decodeOtlpJson(toOtlpJson(spans.slice(start, start + BATCH_SPANS)));
      }
    },
  };
}

function isSdkSpan(span: Partial<ReadableSpan> | undefined): boolean {
  return typeof span?.spanContext === 'function' && span.instrumentationScope !== undefined && span.ended === true;
}
