import { setTimeout as sleep } from 'node:timers/promises';
import type { WriteRequest } from '@aws-sdk/client-dynamodb';
import type { Item, TableKeys } from './items.js';

export interface TableAddress {
  tableName: string;
  region?: string;
  /** For a local DynamoDB. */
  endpoint?: string;
}

export interface Table {
  keys: TableKeys;
  write(items: Item[]): Promise<void>;
  close(): void;
}

const BATCH_SIZE = 25;
const MAX_TRIES_WITHOUT_PROGRESS = 6;

export async function openTable({ tableName, region, endpoint }: TableAddress): Promise<Table> {
  const { DynamoDB } = await import('@aws-sdk/client-dynamodb').catch((cause) => {
    if (cause?.code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    throw new Error('the AWS SDK is missing. Install it with: npm install @aws-sdk/client-dynamodb', { cause });
  });
  const client = new DynamoDB({ region, endpoint });

  // Asked, not assumed: without a sort key, a session's spans would silently overwrite each other.
  async function readKeys(): Promise<TableKeys> {
    const { Table: table } = await client.describeTable({ TableName: tableName });
    const [partition, sort] = ['HASH', 'RANGE'].map(
      (type) => table?.KeySchema?.find((key) => key.KeyType === type)?.AttributeName,
    );
    const isString = (name: string): boolean =>
      table?.AttributeDefinitions?.find((attribute) => attribute.AttributeName === name)?.AttributeType === 'S';
    if (!partition || !isString(partition) || (sort && !isString(sort))) {
      throw new Error('its keys must be of type string');
    }
    return { partition, sort };
  }

  /** A throttled batch succeeds in part, and lists the items to send again. */
  async function writeBatch(items: Item[]): Promise<void> {
    let left: WriteRequest[] = items.map((item) => ({ PutRequest: { Item: item } }));
    for (let tries = 1; ; tries++) {
      const reply = await client.batchWriteItem({ RequestItems: { [tableName]: left } });
      const unprocessed = Object.values(reply.UnprocessedItems ?? {}).flat();
      if (unprocessed.length === 0) return;
      if (unprocessed.length < left.length) tries = 0;
      if (tries >= MAX_TRIES_WITHOUT_PROGRESS) throw new Error('it kept leaving items unprocessed. Raise its capacity');
      left = unprocessed;
      await sleep(25 * 2 ** tries * (1 + Math.random()));
    }
  }

  /** A batch that fails does not keep the others from being tried. */
  async function write(items: Item[]): Promise<void> {
    const errors: unknown[] = [];
    for (let start = 0; start < items.length; start += BATCH_SIZE) {
      await writeBatch(items.slice(start, start + BATCH_SIZE)).catch((error) => errors.push(error));
    }
    if (errors.length > 0) throw errors[0];
  }

  try {
    return { keys: await readKeys(), write, close: () => client.destroy() };
  } catch (error) {
    client.destroy();
    throw error;
  }
}
