/** An integer too large for a double is kept as its decimal string. */
export type AttributeValue = string | number | boolean | null | AttributeValue[] | Attributes;

export interface Attributes {
  [key: string]: AttributeValue;
}

export interface SpanEvent {
  name: string;
  timeNs: bigint;
  attributes: Attributes;
  /** Set where the event is a log record that was joined to its span. */
  body?: AttributeValue;
}

export interface SpanLink {
  traceId: string;
  spanId: string;
  attributes: Attributes;
}

/** An OTel span, whatever file it came in. Ids are lower-case hex: 32 digits for a trace, 16 for a span. */
export interface Span {
  traceId: string;
  spanId: string;
  parentSpanId?: string;
  name: string;
  /** OTLP's numbering: 0 unspecified, 1 internal, 2 server, 3 client, 4 producer, 5 consumer. */
  kind: number;
  startNs: bigint;
  endNs: bigint;
  status: { code: 'unset' | 'ok' | 'error'; message?: string };
  attributes: Attributes;
  events: SpanEvent[];
  links: SpanLink[];
  /** Shared between the spans of one batch: never change it. */
  resource: Attributes;
  scope: { name: string; version?: string };
}

/** An OTLP log record that names its span. Some instrumentations put the messages only there. */
export interface SpanLog {
  traceId: string;
  spanId: string;
  event: SpanEvent;
}

export interface SpanBatch {
  spans: Span[];
  logs: SpanLog[];
}
