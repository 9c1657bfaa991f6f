import { codeOf, messageOf } from '../../errors/input-error.js';

export type FailureKind =
  /** No request will succeed until the user acts. */
  | 'key'
  | 'model'
  | 'quota'
  /** The same request may succeed later. */
  | 'throttled'
  | 'transient'
  /** Another request may succeed. */
  | 'too-long'
  | 'cap-too-high'
  | 'rejected'
  /** A content filter stopped it. */
  | 'filtered';

/** It holds neither the request nor the SDK's error, since those hold the key. */
export class RequestFailure extends Error {
  override readonly name = 'RequestFailure';

  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}

export interface ErrorResponse {
  status: number;
  message: string;
  /** Searched for codes that the message lacks. */
  details?: unknown;
  header(name: string): string | null | undefined;
}

/** Further on, a message may echo the request, and the words of a trace must not pass for the server's. */
const MOST_SEARCHED = 400;
const CODES = /"(?:code|type|status|reason|quotaId|retryDelay)":"[^"]*"/g;
/** A server that asks for a longer wait is out of quota, whatever it calls it. */
const LONGEST_WAIT_MS = 300_000;

const WRONG_KEY = /api[ _]key[ _](not valid|invalid|expired)|(invalid|incorrect|valid)[ _]api[ _]key/i;
const UNKNOWN_MODEL =
  /model_not_found|model identifier is invalid|(not a valid|invalid|unknown) model|model not exist|on-demand throughput/i;
// Not "exceeded your current quota" alone: Gemini says that of its limit for a minute too.
const NO_QUOTA = /insufficient_quota|billing_|credit balance|usage limits|ServiceQuotaExceeded/i;
const DAILY_LIMIT = /per[ -]?day/i;
const FILTERED = /content_filter|content management policy|invalid_prompt|flagged/i;
const TOO_LONG =
  /context[ _](length|window|size|limit)|(prompt|input) is too long|input token count|prompt length|request too large|reduce the length|too many input tokens/i;
const CAP = /max_?(completion_|output_?|new_)?tokens|maximum tokens/i;
const TOO_HIGH = /too large|exceed|less than|at most|maximum allowed|range/i;

/** Servers agree on little but the status, so the kind is read from the words that they are known to use. */
function kindOf(status: number, text: string): FailureKind {
  if (status === 401) return 'key';
  if (status === 404) return 'model';
  if (status === 413) return 'too-long';
  if (status >= 500 || [408, 409, 424].includes(status)) return 'transient';
  if (status === 402 || NO_QUOTA.test(text)) return 'quota';
  if (status === 429 && DAILY_LIMIT.test(text)) return 'quota';
  if (status === 429) return /request too large/i.test(text) ? 'too-long' : 'throttled';
  if (FILTERED.test(text)) return 'filtered';
  if (UNKNOWN_MODEL.test(text)) return 'model';
  if (status === 403 || WRONG_KEY.test(text)) return 'key';
  if (TOO_LONG.test(text)) return 'too-long';
  return CAP.test(text) && TOO_HIGH.test(text) ? 'cap-too-high' : 'rejected';
}

function retryAfterMs({ header }: ErrorResponse, text: string): number | undefined {
  const after = header('retry-after') || undefined;
  const waits = [
    Number(header('retry-after-ms') || undefined),
    Number(after) * 1000,
    Date.parse(after ?? '') - Date.now(),
    Number(/"retryDelay":"([\d.]+)s"/.exec(text)?.[1]) * 1000,
  ];
  const wait = waits.find(Number.isFinite);
  return wait === undefined ? undefined : Math.max(0, wait);
}

export function responseFailure(response: ErrorResponse): RequestFailure {
  const { message, details = {} } = response;
  const text = [message.slice(0, MOST_SEARCHED), ...(JSON.stringify(details).match(CODES) ?? [])].join(' ');
  const kind = kindOf(response.status, text);
  const said = `HTTP ${response.status}: ${message}`;
  const wait = retryAfterMs(response, text);
  if (wait === undefined || wait <= LONGEST_WAIT_MS) return new RequestFailure(kind, said, wait);
  if (kind !== 'throttled') return new RequestFailure(kind, said);
  return new RequestFailure('quota', `${said} (it asks for a wait of ${Math.round(wait / 60_000)} minutes)`);
}

/** For a request that got no whole response. The innermost cause says the most, such as ECONNREFUSED. */
export function connectionFailure(error: unknown): RequestFailure {
  let cause = error;
  for (let depth = 0; depth < 5 && cause instanceof Error && cause.cause; depth++) cause = cause.cause;
  return new RequestFailure('transient', `the connection failed (${messageOf(cause) || codeOf(cause)})`);
}

export function strangeResponse(): RequestFailure {
  return new RequestFailure('transient', "the response is not in this provider's format; check the base URL");
}

/** The message of an error body, in any of the shapes that servers use. */
export function messageIn(body: unknown): string {
  if (typeof body === 'string') return body;
  if (typeof body !== 'object' || body === null) return 'no message';
  if (Array.isArray(body)) return messageIn(body[0]);
  if ('message' in body && typeof body.message === 'string') return body.message;
  if ('error' in body) return messageIn(body.error);
  // FastAPI's errors hold the request under `input`.
  return JSON.stringify(body, (key, value) => (key === 'input' ? undefined : value));
}
