import type { AttributeMapping } from '../../runs/attribute-mapping.js';
import { sessionIdOf } from '../../runs/session-id.js';
import { packSession } from '../../runs/sessions/packed-session.js';
import { byTrace, isCarrier } from '../../runs/sessions/session-store.js';
import { BrokenData } from '../../spans/broken-data.js';
import { spanIdOf } from '../../spans/fields/ids.js';
import { objectOf, objectsIn, textOf } from '../../spans/json/json-object.js';
import { parseJson } from '../../spans/json/parse-json.js';
import { decodeOtlpJson } from '../../spans/otlp/decode-json.js';
import { OWN } from '../../spans/own-attributes.js';
import type { Span, SpanBatch } from '../../spans/span.js';
import type { Part } from './entries.js';

/** Bits of a span's `flags` in OTLP. Older SDKs set neither. */
const KNOWS_IF_REMOTE = 0x100;
const PARENT_IS_REMOTE = 0x200;
const SERVER = 2;
const CONSUMER = 5;

/** Lines of OTLP JSON as the parts of their traces, each with its spans as text. Our own scores are left out. */
export function readParts(
  lines: string[],
  mapping: AttributeMapping | undefined,
): { parts: Part[]; texts: string[]; skipped: string[] } {
  const all: SpanBatch = { spans: [], logs: [] };
  const remote = new Map<string | undefined, boolean>();
  const skipped: string[] = [];
  // Trimming also drops a byte-order mark.
  for (const line of lines.map((each) => each.trim()).filter(Boolean)) {
    try {
      const request = parseJson(line);
      const { spans, logs } = decodeOtlpJson(request, (reason) => skipped.push(reason));
      for (const span of spans) if (!isCarrier(span)) all.spans.push(span);
      for (const log of logs) if (!log.event.attributes[OWN.carrier]) all.logs.push(log);
      noteRemoteParents(request, remote);
    } catch (error) {
      if (!(error instanceof BrokenData)) throw error;
      skipped.push(error.message);
    }
  }
  const isCalled = ({ spanId, kind }: Span): boolean => remote.get(spanId) ?? (kind === SERVER || kind === CONSUMER);
  const traces = [...byTrace(all)];
  const parts = traces.map(([traceId, { spans, logs }]) => ({
    traceId,
    spans: spans.length,
    logs: logs.length,
    startUs: spans.length > 0 ? startUsOf(spans) : undefined,
    sessionIds: [...new Set(spans.flatMap((span) => sessionIdOf(span, mapping) ?? []))].slice(0, 2),
    hasRoot: spans.some(({ parentSpanId }) => parentSpanId === undefined),
    remoteParents: spans.filter(isCalled).flatMap(({ parentSpanId }) => parentSpanId ?? []),
  }));
  const batches = traces.map(([, batch]) => batch);
  return { parts, texts: packSession('', batches).parts, skipped };
}

export function startUsOf(spans: Span[]): number {
  return spans.reduce((first, { startNs }) => Math.min(first, Number(startNs / 1000n)), Infinity);
}

/** A `Span` has no flags, since only live scoring has a use for them. */
function noteRemoteParents(request: unknown, remote: Map<string | undefined, boolean>): void {
  const root = objectOf(request);
  for (const resource of objectsIn(root.resourceSpans ?? root.resource_spans)) {
    for (const scope of objectsIn(resource.scopeSpans ?? resource.scope_spans)) {
      for (const span of objectsIn(scope.spans)) {
        const flags = typeof span.flags === 'number' ? span.flags : Number(textOf(span.flags));
        if (flags & KNOWS_IF_REMOTE) remote.set(spanIdOf(span.spanId ?? span.span_id), (flags & PARENT_IS_REMOTE) > 0);
      }
    }
  }
}
