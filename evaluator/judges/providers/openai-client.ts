import type { ClientOptions, OpenAI } from 'openai';
import { type Connection, NO_TIMEOUT_MS } from './provider.js';
import { connectionFailure, messageIn, responseFailure } from './request-failure.js';

interface Opened {
  client: OpenAI;
  /** Throws the `RequestFailure` that an error of the SDK stands for. */
  fail(error: unknown): never;
}

/** For another provider, the account and headers that the SDK reads from `OPENAI_` variables are kept back. */
export async function openClient(connection: Connection, { otherProvider = false } = {}): Promise<Opened> {
  const { OpenAI, APIError } = await import('openai');
  class Client extends OpenAI {
    constructor(options: ClientOptions) {
      super(options);
      if (otherProvider) this._options.defaultHeaders = undefined;
    }

    // The SDK keeps only a body's `error` member, which loses Gemini's errors (an array) and vLLM's (flat).
    protected override makeStatusError(status: number, body: object, text: string | undefined, headers: Headers) {
      return new APIError(status, body ?? { message: text || 'no message' }, text, headers);
    }
  }
  const url = new URL(connection.baseUrl ?? 'https://api.openai.com/v1');
  const client = new Client({
    baseURL: url.origin + url.pathname,
    defaultQuery: Object.fromEntries(url.searchParams),
    // The SDK insists on a key, which a local server does not.
    apiKey: connection.apiKey ?? 'none',
    maxRetries: 0,
    timeout: NO_TIMEOUT_MS,
    logLevel: 'off',
    ...(otherProvider && { organization: null, project: null }),
  });
  function fail(error: unknown): never {
    if (!(error instanceof APIError) || error.status === undefined) throw connectionFailure(error);
    const header = (name: string): string | null | undefined => error.headers?.get(name);
    throw responseFailure({ status: error.status, message: messageIn(error.error), details: error.error, header });
  }
  return { client, fail };
}
