import { gunzipSync } from 'node:zlib';
import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { messageOf } from '../../errors/input-error.js';
import { recorderSpans } from '../formats/recorder.js';
import { LIMITS } from '../limits.js';
import { decodeOtlpJson } from '../otlp/decode-json.js';
import type { Span, SpanBatch } from '../span.js';
import type { Item } from './dynamodb-table.js';

/** What the filters ask of an item. */
export interface ItemFacts {
  /** The items of one group are read together: a trace, or a recorded session. */
  group: string;
  sessionId?: string;
  service?: string;
  startsMs: number[];
}

export function factsOf(item: Item, partitionKey: string): ItemFacts {
  const starts = item.trace_steps?.L?.map((step) => step.M?.start_time) ?? [item.start_time];
  return {
    group: item.trace_steps ? keyOf(item, partitionKey) : (item.trace_id?.S ?? ''),
    sessionId: item.session_id?.S,
    service: item.service?.S,
    startsMs: starts.map((seconds) => Number(seconds?.N) * 1000),
  };
}

/**
 * Reads two layouts, which may share a table: DynamoDbSpanExporter's, where a span is one item or, past the limit of
 * 400 KB, several; and chatbot-test-framework's, where a session is one item.
 */
export async function* decodeItems(
  pages: AsyncIterable<Item[]> | Iterable<Item[]>,
  partitionKey: string,
  skip: (key: string, reason: string) => void,
): AsyncGenerator<SpanBatch> {
  const unfinished = new Map<string, Item[]>();

  function spansOf(item: Item, reject: (reason: string) => void): Span[] {
    if (item.trace_steps?.L) return recorderSpans(keyOf(item, partitionKey), item.trace_steps.L.map(plain), reject);
    if (!item.otlp_gzip?.B) throw new Error('it has neither otlp_gzip nor trace_steps');
    const id = `${item.trace_id?.S}#${item.span_id?.S}`;
    const parts = [...(unfinished.get(id) ?? []), item];
    unfinished.set(id, parts);
    if (parts.length < Number(item.parts?.N ?? 1)) return [];
    unfinished.delete(id);
    parts.sort((a, b) => Number(a.part?.N) - Number(b.part?.N));
    const packed = Buffer.concat(parts.flatMap((part) => part.otlp_gzip?.B ?? []));
    return decodeOtlpJson(gunzipSync(packed, { maxOutputLength: LIMITS.valueBytes }).toString(), reject).spans;
  }

  for await (const page of pages) {
    const spans = page.flatMap((item) => {
      const reject = (reason: string): void => skip(keyOf(item, partitionKey), reason);
      try {
        return spansOf(item, reject);
      } catch (error) {
        reject(messageOf(error));
        return [];
      }
    });
    if (spans.length > 0) yield { spans, logs: [] };
  }
  for (const [id, parts] of unfinished)
    skip(id, `only ${parts.length} of the span's ${parts[0]?.parts?.N} parts are there`);
}

const keyOf = (item: Item, partitionKey: string): string => item[partitionKey]?.S ?? item[partitionKey]?.N ?? '';

/** As parsed JSON would hold it. DynamoDB nests at most 32 levels. */
function plain(value: AttributeValue): unknown {
  if (value.M) return Object.fromEntries(Object.entries(value.M).map(([key, inner]) => [key, plain(inner)]));
  if (value.L) return value.L.map(plain);
  if (value.N !== undefined) return numberOf(value.N);
  if (value.B) return Buffer.from(value.B).toString('base64');
  return value.S ?? value.BOOL ?? value.SS ?? value.NS?.map(numberOf) ?? null;
}

function numberOf(digits: string): number | bigint {
  return /^-?\d+$/.test(digits) && !Number.isSafeInteger(Number(digits)) ? BigInt(digits) : Number(digits);
}
