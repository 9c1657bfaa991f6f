import type { ReadableSpan, SpanExporter } from '@opentelemetry/sdk-trace-base';
import { EXPORTED, type ExportResult, notExported } from '../export/export-result.js';
import { OWN_COLUMNS, toItems } from './items.js';
import { openTable, type Table } from './table.js';

// Written out in full, so that the types of an app without the AWS SDK never reach that package.
export interface DynamoDbSpanExporterOptions {
  tableName: string;
  region?: string;
  /** For a local DynamoDB. */
  endpoint?: string;
  /** Top-level attributes to add for indexing: each name, and the dotted path of its value. */
  schemaMapping?: Record<string, string>;
}

/** Writes spans to a DynamoDB table that `otel-eval score` can read. Needs `@aws-sdk/client-dynamodb`. */
export class DynamoDbSpanExporter implements SpanExporter {
  readonly #options: DynamoDbSpanExporterOptions;
  readonly #writes = new Set<Promise<void>>();
  #table: Promise<Table> | undefined;

  constructor(options: DynamoDbSpanExporterOptions) {
    if (!options?.tableName) throw new TypeError('DynamoDbSpanExporter needs a tableName');
    for (const [name, path] of Object.entries(options.schemaMapping ?? {})) {
      const isSameValue = path === name || (name === 'session_id' && path === 'run_id');
      if (OWN_COLUMNS.includes(name) && !isSameValue) {
        throw new TypeError(`schemaMapping cannot set "${name}", which every item has already. Choose another name`);
      }
    }
    this.#options = options;
  }

  export(spans: ReadableSpan[], done: (result: ExportResult) => void): void {
    const write: Promise<void> = this.#write(spans).then((result) => {
      this.#writes.delete(write);
      done(result);
    });
    this.#writes.add(write);
  }

  async forceFlush(): Promise<void> {
    await Promise.all(this.#writes);
  }

  async shutdown(): Promise<void> {
    await this.forceFlush();
    (await this.#table)?.close();
    this.#table = undefined;
  }

  async #write(spans: ReadableSpan[]): Promise<ExportResult> {
    const { tableName, schemaMapping = {} } = this.#options;
    try {
      this.#table ??= openTable(this.#options).catch((error) => {
        this.#table = undefined;
        throw error;
      });
      const table = await this.#table;
      await table.write(spans.flatMap((span) => toItems(span, table.keys, schemaMapping)));
      return EXPORTED;
    } catch (error) {
      return notExported(`the DynamoDB table ${tableName}`, error);
    }
  }
}
