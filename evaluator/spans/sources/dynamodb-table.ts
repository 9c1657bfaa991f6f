import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { InputError, messageOf } from '../../errors/input-error.js';
import { loadOptionalPeer } from '../../errors/optional-peer.js';
import { connectionFault } from '../export/http-exchange.js';

export type Item = Record<string, AttributeValue>;

export interface TableAddress {
  tableName: string;
  region?: string;
  endpoint?: string;
  /** The partition key. Given, it spares the permission to describe the table. */
  runIdKey?: string;
}

export interface Table {
  partitionKey: string;
  /** Every item, a page at a time. */
  scan(): AsyncIterable<Item[]>;
  query(partition: string): AsyncIterable<Item[]>;
  close(): void;
}

interface Page {
  Items?: Item[];
  LastEvaluatedKey?: Item;
}

/** Reads are consistent: a trace is often scored the moment after it was written. */
export async function openTable(address: TableAddress, abortSignal?: AbortSignal): Promise<Table> {
  const sdk = await loadOptionalPeer(
    '@aws-sdk/client-dynamodb',
    'Reading from DynamoDB',
    () => import('@aws-sdk/client-dynamodb'),
  );
  const { tableName: TableName, region, endpoint } = address;
  const client = new sdk.DynamoDBClient({
    region: region ?? (process.env.AWS_REGION || process.env.AWS_DEFAULT_REGION || undefined),
    endpoint,
    requestHandler: { connectionTimeout: 10_000, socketTimeout: 60_000 },
  });
  const explain = (error: unknown): never => {
    abortSignal?.throwIfAborted();
    throw new InputError(`Cannot read the DynamoDB table ${TableName}: ${reasonOf(error)}`, { cause: error });
  };

  async function* pages(read: (ExclusiveStartKey: Item | undefined) => Promise<Page>): AsyncGenerator<Item[]> {
    let start: Item | undefined;
    do {
      const page = await read(start).catch(explain);
      yield page.Items ?? [];
      start = page.LastEvaluatedKey;
    } while (start);
  }

  async function describedKey(): Promise<string> {
    const { Table } = await client.send(new sdk.DescribeTableCommand({ TableName }), { abortSignal }).catch(explain);
    return Table?.KeySchema?.find(({ KeyType }) => KeyType === 'HASH')?.AttributeName ?? 'run_id';
  }

  const partitionKey = address.runIdKey ?? (await describedKey());
  const common = { TableName, ConsistentRead: true };
  return {
    partitionKey,
    scan: () =>
      pages((ExclusiveStartKey) => client.send(new sdk.ScanCommand({ ...common, ExclusiveStartKey }), { abortSignal })),
    query: (partition) =>
      pages((ExclusiveStartKey) => {
        const command = new sdk.QueryCommand({
          ...common,
          ExclusiveStartKey,
          KeyConditionExpression: '#key = :partition',
          ExpressionAttributeNames: { '#key': partitionKey },
          ExpressionAttributeValues: { ':partition': { S: partition } },
        });
        return client.send(command, { abortSignal });
      }),
    close: () => client.destroy(),
  };
}

function reasonOf(error: unknown): string {
  const name = error instanceof Error ? error.name : '';
  if (name === 'ResourceNotFoundException') return 'there is no such table in this account and region.';
  if (name === 'CredentialsProviderError') return 'there are no AWS credentials. Set AWS_PROFILE or the AWS_* keys.';
  if (messageOf(error) === 'Region is missing') return 'no region is set. Add ?region=eu-west-1, or set AWS_REGION.';
  return connectionFault(error);
}
