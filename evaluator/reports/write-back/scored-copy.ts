import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { attributesOf } from '../../spans/fields/attributes.js';
import { encodeOtlpJson } from '../../spans/otlp/encode-json.js';
import { OWN } from '../../spans/own-attributes.js';
import type { Span } from '../../spans/span.js';
import type { SpanSource } from '../../spans/span-source.js';
import { type Carrier, EVALUATION_EVENT } from './carrier.js';
import { readCarriers } from './read-carriers.js';

const COPY_FILE = 'traces-with-scores.otlp.jsonl';

/** What a carrier says of its span. An earlier copy's are taken off, so that a copy can be scored and copied again. */
const VERDICT = /^otel_eval\.(status$|note$|run\.|root_cause\.|score\.|failed\.)/;

/** The sources' spans with the scores on the judged spans themselves: for a viewer that has not seen the traces. */
export async function writeScoredCopy(
  folder: string,
  sources: SpanSource[],
  signal?: AbortSignal,
): Promise<{ path: string; judgedSpans: number; missingSpans: number }> {
  const carriers = new Map<string, Carrier[]>();
  for await (const batch of readCarriers(folder)) {
    for (const carrier of batch) {
      const key = carrier.traceId + carrier.parentSpanId;
      carriers.set(key, [...(carriers.get(key) ?? []), carrier]);
    }
  }
  const judgedSpans = carriers.size;

  async function* lines(): AsyncGenerator<string> {
    const seen = new Set<string>();
    for (const source of sources) {
      // Scoring has reported the faults of the input already.
      for await (const batch of source.read({ skip() {}, warn() {}, signal })) {
        const spans: Span[] = [];
        for (const span of batch.spans) {
          const key = span.traceId + span.spanId;
          if (seen.has(key) || span.attributes[OWN.carrier]) continue;
          seen.add(key);
          spans.push(withScores(span, carriers.get(key) ?? []));
          carriers.delete(key);
        }
        if (spans.length > 0) yield `${JSON.stringify(encodeOtlpJson(spans))}\n`;
      }
    }
  }

  const path = join(folder, COPY_FILE);
  const unfinished = join(folder, `.${COPY_FILE}.part`);
  try {
    await pipeline(lines(), createWriteStream(unfinished), { signal });
    await rename(unfinished, path);
  } finally {
    await rm(unfinished, { force: true });
  }
  return { path, judgedSpans, missingSpans: carriers.size };
}

function withScores(span: Span, carriers: Carrier[]): Span {
  const verdicts = carriers.flatMap((carrier) => carrier.attributes).filter(({ key }) => VERDICT.test(key));
  const own = Object.entries(span.attributes).filter(([key]) => !VERDICT.test(key));
  const results = carriers
    .flatMap((carrier) => carrier.events)
    .map(({ name, timeUnixNano, attributes }) => ({
      name,
      timeNs: BigInt(timeUnixNano),
      attributes: { ...attributesOf(attributes), [OWN.carrier]: true },
    }));
  const events = span.events.filter(({ name, attributes }) => !(name === EVALUATION_EVENT && attributes[OWN.carrier]));
  return {
    ...span,
    attributes: { ...Object.fromEntries(own), ...attributesOf(verdicts) },
    events: [...events, ...results],
  };
}
