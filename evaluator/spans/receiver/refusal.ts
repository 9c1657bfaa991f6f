/** The gRPC code that OTLP's `Status` carries for each HTTP status that the receiver refuses with. */
const CODES = { 400: 3, 401: 16, 404: 12, 405: 12, 413: 8, 415: 3, 503: 14 } as const;

/** A request that is not taken. The message goes back to the sender. */
export class Refusal extends Error {
  readonly code: number;

  constructor(
    readonly status: keyof typeof CODES,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
    this.code = CODES[status];
  }
}

/** The one refusal after which an SDK tries again. */
export const unavailable = (message: string): Refusal => new Refusal(503, message, { 'retry-after': '1' });
