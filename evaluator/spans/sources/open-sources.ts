import type { SpanSource } from '../span-source.js';
import { fileSource } from './file-source.js';
import type { SourceSettings } from './source-settings.js';

interface Store {
  scheme: RegExp;
  open(settings: SourceSettings & { url: string }): Promise<SpanSource>;
}

/** Loaded on use, so that scoring files pays for none of them. */
const STORES: Store[] = [
  { scheme: /^https?:\/\//i, open: async (settings) => (await import('./jaeger-source.js')).jaegerSource(settings) },
  {
    scheme: /^dynamodb:\/\//i,
    open: async (settings) => (await import('./dynamodb-source.js')).dynamoDbSource(settings),
  },
];

const FILTERS = ['service', 'since', 'until', 'session'] as const;

/** A source for each address of a store, and one for all the files, folders and patterns. */
export function openSources(sources: string[], settings: SourceSettings = {}): SpanSource[] {
  const files: string[] = [];
  const stores: SpanSource[] = [];
  for (const source of sources) {
    const store = STORES.find(({ scheme }) => scheme.test(source));
    if (store) stores.push(lazySource(store, source, settings));
    else files.push(source);
  }
  return files.length > 0 ? [wholeFiles(files, settings), ...stores] : stores;
}

function lazySource(store: Store, url: string, settings: SourceSettings): SpanSource {
  return {
    name: url.replace(/\/\/[^/]*@/, '//').replace(/[?#].*/s, ''),
    async *read(context) {
      yield* (await store.open({ ...settings, url })).read(context);
    },
  };
}

function wholeFiles(patterns: string[], settings: SourceSettings): SpanSource {
  const files = fileSource(patterns);
  const unused = FILTERS.filter((filter) => settings[filter] !== undefined).map((filter) => `--${filter}`);
  return {
    name: files.name,
    read(context) {
      if (unused.length > 0) context.warn(`Files are read whole: only Jaeger and DynamoDB heed ${unused.join(', ')}.`);
      return files.read(context);
    },
  };
}
