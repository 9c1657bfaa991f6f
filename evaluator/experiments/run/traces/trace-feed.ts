import { codeOf, InputError, messageOf } from '../../../errors/input-error.js';
import { sessionIdOf } from '../../../runs/session-id.js';
import { startReceiver } from '../../../spans/receiver/receiver.js';
import { openSources } from '../../../spans/sources/open-sources.js';
import { RUN_DEFAULTS, type RunControl, type RunSettings } from '../run-settings.js';
import { Arrivals } from './arrivals.js';

/** The app's clock may be this far behind ours. */
const CLOCK_SKEW_MS = 10 * 60_000;

/** Brings in the app's spans. */
export interface TraceFeed {
  arrivals: Arrivals;
  /** The address of the built-in receiver, where that is the feed. */
  receiver?: string;
  /** Fetches what is new. A source that cannot be read now may be readable later, so this does not throw for one. */
  refresh(): Promise<void>;
  /** What to check when no span has come. */
  advice(): string;
  close(): Promise<void>;
}

export const readsFromSource = ({ traces }: RunSettings): boolean =>
  !['receiver', 'none'].includes(traces?.from ?? 'receiver');

/** Nothing where no spans are to be expected. `sinceMs` is when the first request is, or was, sent. */
export async function openTraceFeed(
  settings: RunSettings,
  sinceMs: number,
  control: RunControl,
): Promise<TraceFeed | undefined> {
  const from = settings.traces?.from;
  const notBeforeMs = Math.max(0, sinceMs - CLOCK_SKEW_MS);
  const arrivals = new Arrivals(settings.attributes, BigInt(notBeforeMs) * 1_000_000n);
  if (from === 'none') return undefined;
  if (from === undefined || from === 'receiver') return receiverFeed(arrivals, settings, control);

  const isStore = /^\w+:\/\//.test(from);
  const sources = openSources([from], {
    ...(isStore && { ...settings.source, since: new Date(notBeforeMs).toISOString() }),
    sessionIdOf: (span) => sessionIdOf(span, settings.attributes),
  });
  let problem: string | undefined;
  return {
    arrivals,
    async refresh() {
      problem = undefined;
      // A file that is being written ends in a broken line, which will be whole at the next reading.
      const context = { skip: (): void => {}, warn: (): void => {}, signal: control.signal };
      try {
        for (const source of sources) for await (const batch of source.read(context)) arrivals.add(batch);
      } catch (error) {
        if (!(error instanceof InputError) && !control.signal?.aborted) throw error;
        problem = messageOf(error).split('\n')[0];
      }
    },
    advice: () => problem ?? `Check that the app exports to ${sources[0]?.name}, which traces.from names.`,
    close: async () => {},
  };
}

async function receiverFeed(
  arrivals: Arrivals,
  { traces = {}, target }: RunSettings,
  { warn }: RunControl,
): Promise<TraceFeed | undefined> {
  const isModule = target?.module !== undefined;
  const port = traces.port ?? (isModule ? 0 : RUN_DEFAULTS.port);
  const receiver = await startReceiver({ port, host: traces.host, accept: ({ batch }) => arrivals.add(batch) }).catch(
    (error: unknown) => {
      if (codeOf((error as Error).cause) !== 'EADDRINUSE') throw error;
      const taken =
        `Port ${port} is taken, so spans cannot be received there. If Jaeger or a Collector has it, set traces.from ` +
        "to Jaeger's address or to the Collector's file; otherwise set traces.port.";
      if (traces.port !== undefined || traces.from !== undefined) throw new InputError(taken);
      warn(`${taken} The replies are scored without spans.`);
    },
  );
  if (!receiver) return undefined;
  const advice = isModule
    ? 'Wrap its steps in step() from otel-eval/instrumentation, or set traces.from to where its own SDK exports.'
    : `Start the app with OTEL_EXPORTER_OTLP_ENDPOINT=${receiver.url}, or set traces.from (none skips the wait).`;
  return {
    arrivals,
    receiver: receiver.url,
    refresh: async () => {},
    advice: () => advice,
    close: () => receiver.close(),
  };
}
