import { readFileSync } from 'node:fs';
import { validateHeaderName, validateHeaderValue } from 'node:http';
import { InputError, messageOf } from '../../errors/input-error.js';
import { type Exchange, httpUrl } from './http-exchange.js';

export type Signal = 'traces' | 'logs' | 'metrics';
export type Encoding = 'json' | 'protobuf';

export const CONTENT_TYPES = { json: 'application/json', protobuf: 'application/x-protobuf' } as const;

/** Where and how one signal is sent. */
export interface Endpoint extends Omit<Exchange, 'body' | 'signal'> {
  /** Absent unless the user chose one. */
  encoding?: Encoding;
  gzip: boolean;
}

const MAX_REPLY_BYTES = 4 * 1024 * 1024;

/** The address may end in a signal's path or not. The rest comes from the `OTEL_EXPORTER_OTLP_*` variables. */
export function endpointOf(address: string, signal: Signal, headers: Record<string, string> = {}): Endpoint {
  const url = httpUrl(address, 'http://localhost:4318');
  url.pathname = `${url.pathname.replace(/(\/v1\/(traces|logs|metrics))?\/?$/, '')}/v1/${signal}`;
  const variable = (option: string): Variable | undefined =>
    [`OTEL_EXPORTER_OTLP_${signal.toUpperCase()}_${option}`, `OTEL_EXPORTER_OTLP_${option}`]
      .map((name) => ({ name, value: process.env[name]?.trim() ?? '' }))
      .find(({ value }) => value !== '');
  return {
    url,
    headers: {
      'user-agent': 'otel-eval',
      ...headersOf({ name: 'OTEL_EXPORTER_OTLP_HEADERS', value: process.env.OTEL_EXPORTER_OTLP_HEADERS ?? '' }),
      ...headersOf(variable('HEADERS')),
      ...Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value])),
    },
    // An app's shell often says grpc. The address that was given here is an HTTP one all the same.
    encoding: choice(variable('PROTOCOL'), { 'http/json': 'json', 'http/protobuf': 'protobuf', grpc: 'protobuf' }),
    gzip: choice(variable('COMPRESSION'), { gzip: true, none: false }) ?? false,
    timeoutMs: timeoutOf(variable('TIMEOUT')),
    maxReplyBytes: MAX_REPLY_BYTES,
    tls: {
      ca: fileOf(variable('CERTIFICATE')),
      cert: fileOf(variable('CLIENT_CERTIFICATE')),
      key: fileOf(variable('CLIENT_KEY')),
    },
  };
}

interface Variable {
  name: string;
  value: string;
}

function headersOf(variable: Variable | undefined): Record<string, string> {
  const pairs = (variable?.value ?? '').split(',').filter((pair) => pair.trim() !== '');
  return Object.fromEntries(
    pairs.map((pair, index) => {
      const [key = '', ...rest] = pair.split('=');
      const name = key.trim().toLowerCase();
      const value = percentDecoded(rest.join('=').trim());
      try {
        validateHeaderName(rest.length > 0 ? name : '');
        validateHeaderValue(name, value);
      } catch {
        // The entry is not quoted, since it probably holds a key.
        throw new InputError(
          `Entry ${index + 1} of ${variable?.name} is not a header. Write it as name=value,name=value`,
        );
      }
      return [name, value];
    }),
  );
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function choice<const T>(variable: Variable | undefined, choices: Record<string, T>): T | undefined {
  if (!variable) return undefined;
  const value = variable.value.toLowerCase();
  if (Object.hasOwn(choices, value)) return choices[value];
  throw new InputError(
    `${variable.name} is "${variable.value}". Set it to one of: ${Object.keys(choices).join(', ')}.`,
  );
}

function timeoutOf(variable: Variable | undefined): number {
  if (!variable) return 10_000;
  if (!/^\d{1,9}$/.test(variable.value)) {
    throw new InputError(`${variable.name} is "${variable.value}". Set it to a number of milliseconds, such as 10000.`);
  }
  // Zero means no limit.
  return Number(variable.value) || 2 ** 31 - 1;
}

function fileOf(variable: Variable | undefined): Buffer | undefined {
  try {
    return variable && readFileSync(variable.value);
  } catch (error) {
    throw new InputError(`Cannot read the file that ${variable?.name} names: ${messageOf(error)}`, { cause: error });
  }
}
