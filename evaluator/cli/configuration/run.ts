import { z } from 'zod';
import { RUN_DEFAULTS } from '../../experiments/run/run-settings.js';
import { PARAMETER_NAME, PARAMETER_NAME_RULE } from '../flag-values.js';

const text = z.string().min(1);
const seconds = z.number().positive().max(86_400);

export const headersSchema = z.record(
  z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/, 'This is not the name of a header.'),
  z.union([z.string().regex(/^[\t -~]*$/, 'A header holds one line of ASCII text.'), z.number().transform(String)]),
);

export const targetSchema = z
  .strictObject({
    url: text.optional().describe("The chatbot's HTTP endpoint. It may hold placeholders such as {question}."),
    method: z
      .string()
      .regex(/^[A-Za-z]+$/, 'Write a method such as POST or GET.')
      .optional()
      .describe('POST by default.'),
    headers: headersSchema.optional().describe('Sent with each request. They may hold placeholders.'),
    body: z
      .unknown()
      .optional()
      .describe('A template: a structure that is sent as JSON, or text. By default, question and session_id.'),
    answer: text.optional().describe("The path to the answer in the reply or in a stream's events: choices.0.text."),
    event: text
      .optional()
      .describe(
        'The name of the server-sent events that hold the answer. By default, all but those of reasoning, tools and status.',
      ),
    module: text.optional().describe('A TypeScript or JavaScript file that exports the chatbot, in place of url.'),
    function: text.optional().describe("The export to call. By default, the module's default or only function."),
    concurrency: z
      .int()
      .positive()
      .optional()
      .describe(`Conversations at once. ${RUN_DEFAULTS.concurrency} by default, or 1 with a delay.`),
    delaySeconds: seconds.or(z.literal(0)).optional().describe('The pause between a reply and the next request.'),
    timeoutSeconds: seconds.optional().describe(`The time for one reply. ${RUN_DEFAULTS.timeoutSeconds} by default.`),
  })
  .refine(({ url, module }) => (url === undefined) !== (module === undefined), 'Set either url or module.')
  .describe('The chatbot that otel-eval run asks.');

export const tracesSchema = z
  .strictObject({
    from: text
      .optional()
      .describe("receiver (the default), none, a file or folder, Jaeger's address, or dynamodb://TABLE."),
    port: z.int().min(0).max(65_535).optional().describe(`The receiver's port. ${RUN_DEFAULTS.port} by default.`),
    host: text.optional().describe("The receiver's address. 127.0.0.1 by default."),
    timeoutSeconds: seconds
      .optional()
      .describe(`The longest wait for spans after the last reply. ${RUN_DEFAULTS.traceTimeoutSeconds} by default.`),
  })
  .describe("Where otel-eval run gets the app's spans.");

const value = z.union([z.string(), z.number(), z.boolean()]);

export const parametersSchema = z
  .record(
    z.string().regex(PARAMETER_NAME, PARAMETER_NAME_RULE),
    z.union([z.array(value).min(1), value.transform((only) => [only])]),
  )
  .describe('The values to try for each param() of the app. Every combination runs on every case.');
