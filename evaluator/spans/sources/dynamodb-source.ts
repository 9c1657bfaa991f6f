import { InputError } from '../../errors/input-error.js';
import { didYouMean } from '../../errors/nearest-name.js';
import { httpUrl } from '../export/http-exchange.js';
import type { SpanSource } from '../span-source.js';
import { decodeItems, factsOf, type ItemFacts } from './dynamodb-items.js';
import { type Item, openTable, type Table, type TableAddress } from './dynamodb-table.js';
import { type SourceSettings, timeWindow } from './source-settings.js';

type Pages = AsyncIterable<Item[]> | Iterable<Item[]>;

const OPTIONS = ['region', 'endpoint', 'runIdKey'];

/** `url` is `dynamodb://TABLE`, with `region`, `endpoint` and `runIdKey` as its query where needed. */
export function dynamoDbSource(settings: SourceSettings & { url: string }): SpanSource {
  const address = addressOf(settings.url);
  const name = `dynamodb://${address.tableName}`;
  return {
    name,
    async *read(context) {
      const wanted = filterOf(settings);
      const table = await openTable(address, context.signal);
      try {
        const own = settings.session === undefined ? [] : await sessionItems(table, settings.session);
        const pages = (): Pages => (own.length > 0 ? [own] : table.scan());
        const chosen = wanted ? wholeTraces(pages, table.partitionKey, wanted) : pages();
        yield* decodeItems(chosen, table.partitionKey, (key, reason) => context.skip(`${name}/${key}`, reason));
      } finally {
        table.close();
      }
    },
  };
}

function addressOf(url: string): TableAddress {
  const [, tableName, query] = /^dynamodb:\/\/([\w.-]{3,255})\/?(?:\?(.*))?$/i.exec(url) ?? [];
  if (!tableName) throw new InputError(`${url} names no table. Write it like dynamodb://traces?region=eu-west-1`);
  const options = new URLSearchParams(query);
  const unknown = [...options.keys()].find((key) => !OPTIONS.includes(key));
  if (unknown !== undefined) {
    throw new InputError(
      `dynamodb://${tableName} has no option "${unknown}".${didYouMean(unknown, OPTIONS) || ` It has: ${OPTIONS.join(', ')}.`}`,
    );
  }
  const [region, endpoint, runIdKey] = OPTIONS.map((key) => options.get(key) || undefined);
  if (endpoint) httpUrl(endpoint, 'http://localhost:8000');
  return { tableName, region, endpoint, runIdKey };
}

function filterOf(settings: SourceSettings): ((facts: ItemFacts) => boolean) | undefined {
  const { service, session, since, until, traceIds } = settings;
  if ([service, session, since, until, traceIds].every((filter) => filter === undefined)) return undefined;
  const window = since === undefined && until === undefined ? undefined : timeWindow(settings, Infinity);
  return (facts) =>
    (service === undefined || facts.service === service) &&
    (session === undefined || facts.sessionId === session || facts.group === session) &&
    (traceIds === undefined || traceIds.includes(facts.group)) &&
    (window === undefined || facts.startsMs.some((start) => start >= window.from && start <= window.to));
}

/** Empty where the table is not keyed by session, and has to be scanned. */
async function sessionItems(table: Table, session: string): Promise<Item[]> {
  const items: Item[] = [];
  for await (const page of table.query(session)) items.push(...page);
  // A span that the session id did not reach is filed under its trace id.
  for (const traceId of new Set(items.map((item) => item.trace_id?.S))) {
    if (traceId && traceId !== session) for await (const page of table.query(traceId)) items.push(...page);
  }
  return items;
}

/** Reads twice, since one matching span brings in its whole trace, which may lie on any page. */
async function* wholeTraces(
  pages: () => Pages,
  key: string,
  wanted: (facts: ItemFacts) => boolean,
): AsyncGenerator<Item[]> {
  const groups = new Set<string>();
  for await (const page of pages()) {
    for (const facts of page.map((item) => factsOf(item, key))) if (wanted(facts)) groups.add(facts.group);
  }
  if (groups.size === 0) return;
  for await (const page of pages()) yield page.filter((item) => groups.has(factsOf(item, key).group));
}
