import { z } from 'zod';
import { LIVE_DEFAULTS } from '../../experiments/live/live-settings.js';
import { QUEUE_TIMEOUT_SECONDS } from '../../experiments/queue/queue-settings.js';
import { TIME_FORMS, timeOf } from '../../spans/sources/source-settings.js';
import { headersSchema } from './run.js';

const address = (example: string): z.ZodURL =>
  z.url({ protocol: /^https?$/, error: `Write an http:// or https:// address, such as ${example}` });

const time = z.string().refine((text) => timeOf(text) !== undefined, TIME_FORMS);

export const sourceSchema = z
  .strictObject({
    service: z.string().min(1).optional().describe("Read only this service's traces. By default, those of every app."),
    since: time
      .optional()
      .describe('Read traces from this time on: a while ago (2h) or a time. Jaeger is read one day back by default.'),
    until: time.optional().describe('Read traces up to this time. By default, up to now.'),
    session: z.string().min(1).optional().describe('Read only the session with this id.'),
    headers: headersSchema.optional().describe('Sent with each request to Jaeger, such as Authorization.'),
  })
  .describe('What to read from Jaeger or DynamoDB. Files are always read whole.');

export const exportSchema = z
  .strictObject({
    url: address('http://localhost:4318').optional().describe('The OTLP/HTTP endpoint that the scores are sent to.'),
    spans: z.boolean().optional().describe('Send the scores as span events. On by default.'),
    logs: z.boolean().optional().describe('Send the scores as OTLP log records too.'),
    metrics: z.boolean().optional().describe("Send the experiment's figures as OTel metrics too."),
    copy: z
      .boolean()
      .optional()
      .describe("Write a copy of the input with the scores on the original spans, for upload to Jaeger's page."),
    headers: headersSchema.optional().describe('Sent with each request, besides those of OTEL_EXPORTER_OTLP_HEADERS.'),
  })
  .describe('Where the scores are written back to.');

export const jaegerUrlSchema = address('http://localhost:16686').describe(
  "The address of Jaeger's page. Reports link each run to its trace there.",
);

const seconds = z.number().nonnegative();

export const liveSchema = z
  .strictObject({
    quietTimeSeconds: seconds
      .optional()
      .describe(
        `How long a trace is quiet after its root before it is scored. ${LIVE_DEFAULTS.quietTimeSeconds} by default.`,
      ),
    rootTimeoutSeconds: seconds
      .optional()
      .describe(`The same for a trace whose root has not come. ${LIVE_DEFAULTS.rootTimeoutSeconds} by default.`),
    maxSpans: z
      .int()
      .positive()
      .optional()
      .describe(`At this many, the oldest runs move to a folder of their own. ${LIVE_DEFAULTS.maxSpans} by default.`),
    doubted: z
      .boolean()
      .optional()
      .describe('Ask the judge only about the runs that the built-in metrics doubt, and those of sample.'),
  })
  .describe('For otel-eval collect --score.');

export const queueSchema = z
  .strictObject({
    url: z
      .url({ protocol: /^rediss?$/, error: 'Write a redis:// or rediss:// address, such as redis://localhost:6379' })
      .optional()
      .describe('The Redis server through which otel-eval worker processes get the scoring.'),
    timeoutSeconds: seconds
      .optional()
      .describe(`How long otel-eval score waits with no worker or no Redis. ${QUEUE_TIMEOUT_SECONDS} by default.`),
  })
  .describe('For scoring on more than one machine.');
