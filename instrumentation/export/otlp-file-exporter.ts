import { closeSync, fstatSync, mkdirSync, openSync, readSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ReadableSpan, SpanExporter } from '@opentelemetry/sdk-trace-base';
import { EXPORTED, type ExportResult, notExported } from './export-result.js';
import { toOtlpJson } from './otlp-json.js';

const NEWLINE = 0x0a;

/**
 * Appends OTLP JSON lines to a file. A line is one write in append mode, so several processes can share the file.
 * It writes synchronously, which is what lets the last spans out while the process exits.
 */
export class OtlpFileExporter implements SpanExporter {
  readonly #path: string;

  constructor(path: string | URL) {
    this.#path = path instanceof URL ? fileURLToPath(path) : resolve(path);
  }

  export(spans: ReadableSpan[], done: (result: ExportResult) => void): void {
    let result = EXPORTED;
    try {
      if (spans.length > 0) appendLine(this.#path, toOtlpJson(spans));
    } catch (error) {
      result = notExported(this.#path, error);
    }
    done(result);
  }

  async forceFlush(): Promise<void> {}

  async shutdown(): Promise<void> {}
}

/** Opens the file anew each time, so that it can be rotated or deleted while the app runs. */
function appendLine(path: string, line: string): void {
  mkdirSync(dirname(path), { recursive: true });
  const file = openSync(path, 'a+');
  try {
    writeFileSync(file, Buffer.from(`${endsInTornLine(file) ? '\n' : ''}${line}\n`));
  } finally {
    closeSync(file);
  }
}

/** A crash or a full disk leaves half a line, which must not spoil the next one. */
function endsInTornLine(file: number): boolean {
  const { size } = fstatSync(file);
  if (size === 0) return false;
  const last = Buffer.alloc(1);
  readSync(file, last, 0, 1, size - 1);
  if (last[0] === NEWLINE) return false;
  // Another process may be in the middle of its line: then the file is still growing.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  return fstatSync(file).size === size;
}
