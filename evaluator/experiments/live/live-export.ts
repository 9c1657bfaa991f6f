import { type Carrier, traceRequest } from '../../reports/write-back/carrier.js';
import { logRecordsOf, logsRequest } from '../../reports/write-back/evaluation-logs.js';
import { metricsRequest } from '../../reports/write-back/evaluation-metrics.js';
import type { ExportSettings } from '../../reports/write-back/export-experiment.js';
import { BATCH_BYTES, carriersIn } from '../../reports/write-back/read-carriers.js';
import { readSummary } from '../../results/read-experiment.js';
import { endpointOf, type Signal } from '../../spans/export/endpoint.js';
import { otlpSender, type Send } from '../../spans/export/otlp-sender.js';
import type { Ledger, StoredRun } from './ledger.js';

const PAUSE_AFTER_FAILURE_MS = 5000;
const METRICS_EVERY_MS = 60_000;

/** Sends each run's scores as it is scored. What is not taken waits in the journal, and so outlives a restart. */
export class LiveExport {
  readonly #senders: Partial<Record<Signal, Send>>;
  readonly #folder: string;
  readonly #warn: (message: string) => void;
  #sending: Promise<void> | undefined;
  #resumeAt = 0;
  #metricsAt = 0;

  constructor(
    { url, spans = true, logs, metrics, headers }: ExportSettings & { url: string },
    folder: string,
    control: { warn(message: string): void; signal: AbortSignal },
  ) {
    const sender = (signal: Signal, isWanted = false): Send | undefined =>
      isWanted ? otlpSender(endpointOf(url, signal, headers), signal, control.signal) : undefined;
    this.#senders = {
      traces: sender('traces', spans),
      logs: sender('logs', logs),
      metrics: sender('metrics', metrics),
    };
    this.#folder = folder;
    this.#warn = control.warn;
  }

  /** Starts sending, and does not wait: a slow backend holds up nothing else. */
  update(ledger: Ledger): void {
    if (this.#sending || performance.now() < this.#resumeAt) return;
    this.#sending = this.#sendAll(ledger).then(() => {
      this.#sending = undefined;
    });
    // A failure keeps `#sending` as it is, for `flush` to throw.
    this.#sending.catch(() => {});
  }

  /** Tries once more, and leaves nothing under way. */
  async flush(ledger: Ledger): Promise<void> {
    await this.#sending;
    this.#metricsAt = 0;
    await this.#sendAll(ledger);
  }

  async #sendAll(ledger: Ledger): Promise<void> {
    if (this.#senders.metrics && performance.now() >= this.#metricsAt) {
      this.#metricsAt = performance.now() + METRICS_EVERY_MS;
      await this.#send('metrics', metricsRequest(readSummary(this.#folder)).request);
    }
    for (let left = ledger.unsent.size; left > 0 && ledger.unsent.size > 0; ) {
      const batch = nextBatch(ledger);
      const offsets = batch.map(({ carriers }) => carriers.offset);
      left -= batch.length;
      if (await this.#sendCarriers(batch.flatMap((run) => carriersIn(ledger.journal.read(run.carriers), 'A result')))) {
        ledger.record({ kind: 'sent', offsets });
        continue;
      }
      // To the back, in case it is this request that the backend will not have.
      for (const run of batch)
        if (ledger.unsent.delete(run.carriers.offset)) ledger.unsent.set(run.carriers.offset, run);
      this.#resumeAt = performance.now() + PAUSE_AFTER_FAILURE_MS;
      return;
    }
  }

  /** Where both are sent, the spans count: they would otherwise go again and again to a backend that takes no logs. */
  async #sendCarriers(carriers: Carrier[]): Promise<boolean> {
    if (!(await this.#send('traces', traceRequest(carriers)))) return false;
    const records = this.#senders.logs ? logRecordsOf(carriers) : [];
    return records.length === 0 || (await this.#send('logs', logsRequest(records))) || Boolean(this.#senders.traces);
  }

  async #send(signal: Signal, request: object): Promise<boolean> {
    const delivery = await this.#senders[signal]?.(request);
    if (!delivery) return true;
    if ('failure' in delivery) this.#warn(`The scores could not be exported as ${signal}. ${delivery.failure}`);
    else if (delivery.rejected > 0) this.#warn(`The backend rejected some of the scores. ${delivery.message}`);
    return !('failure' in delivery);
  }
}

function nextBatch({ unsent }: Ledger): StoredRun[] {
  const batch: StoredRun[] = [];
  let bytes = 0;
  for (const run of unsent.values()) {
    bytes += run.carriers.length;
    if (bytes > BATCH_BYTES && batch.length > 0) break;
    batch.push(run);
  }
  return batch;
}
