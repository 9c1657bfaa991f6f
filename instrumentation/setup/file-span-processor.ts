import { TraceFlags } from '@opentelemetry/api';
import type { ReadableSpan, SpanProcessor } from '@opentelemetry/sdk-trace-base';
import type { OtlpFileExporter } from '../export/otlp-file-exporter.js';

const BATCH_SIZE = 128;
const DELAY_MS = 100;

/** Unlike the SDK's batching processor it drops nothing in a burst, and can be emptied in an `exit` handler. */
export class FileSpanProcessor implements SpanProcessor {
  readonly #exporter: OtlpFileExporter;
  #spans: ReadableSpan[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(exporter: OtlpFileExporter) {
    this.#exporter = exporter;
  }

  onStart(): void {}

  onEnd(span: ReadableSpan): void {
    if (!(span.spanContext().traceFlags & TraceFlags.SAMPLED)) return;
    if (this.#spans.push(span) >= BATCH_SIZE) this.writeNow();
    else this.#timer ??= setTimeout(() => this.writeNow(), DELAY_MS).unref();
  }

  writeNow(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    // The exporter reports its own failures.
    this.#exporter.export(this.#spans.splice(0), () => {});
  }

  async forceFlush(): Promise<void> {
    this.writeNow();
  }

  shutdown(): Promise<void> {
    return this.forceFlush();
  }
}
