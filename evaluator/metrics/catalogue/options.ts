import { z } from 'zod';
import { METRIC_NAME, METRIC_NAME_RULE } from '../custom/placement.js';

const text = z.string().min(1, 'must not be empty.');
const count = z.int().positive('must be 1 or more.');
const price = z.number().nonnegative();

const model = z.union([
  text,
  z.strictObject({
    name: text.describe('PROVIDER:MODEL.'),
    baseUrl: text.optional().describe('Its server. With one, it is sent no key but its own apiKey.'),
    apiKey: z.string().optional().describe('Its key.'),
    contextTokens: count.optional().describe("Its context. By default the judge's, or 8192 for embeddings."),
    prices: z
      .strictObject({
        input: price.describe('The price of a million input tokens.'),
        output: price.describe('The price of a million output tokens.'),
      })
      .optional()
      .describe("By default, the judge's."),
  }),
]);

/** The options of all the metrics. Each definition says which it takes. */
export const optionsSchema = z
  .strictObject({
    k: count.describe('Only the first k documents or passages count.'),
    text: z
      .union([text, z.array(text).min(1)])
      .describe('The text to look for, or a list of texts that must all be there.'),
    pattern: text.describe('A JavaScript regular expression, without slashes.'),
    ignoreCase: z.boolean().describe('Take upper and lower case as the same. Off by default.'),
    absent: z.boolean().describe('Pass where the text or pattern is not found.'),
    schema: z
      .union([text, z.record(z.string(), z.unknown())])
      .describe('A JSON Schema (draft 7, 2019-09 or 2020-12), or the path of a JSON file that holds one.'),
    maxMs: count.describe('The most milliseconds.'),
    maxTokens: count.describe('The most tokens, input and output together.'),
    against: text.describe("An earlier experiment's folder, whose answers take the place of the reference."),
    criterion: text.describe('What the rubric asks.'),
    levels: z
      .array(text)
      .length(5, 'must describe five scores, from 1 to 5.')
      .describe('What each score means, from 1 to 5.'),
    model: model.describe("The model to ask in the judge's place: PROVIDER:MODEL, or that as name with settings."),
    embeddings: model.describe('The embedding model, behind an OpenAI-compatible endpoint. Written as model is.'),
    examinee: model.describe('The model that is questioned, best the one that the chatbot uses. Written as model is.'),
  })
  .partial();

export const choiceSchema = z.strictObject({
  name: text.describe('A name that otel-eval metrics lists.'),
  steps: z
    .array(text)
    .min(1, 'must name a step. Leave it out to measure the answer.')
    .optional()
    .describe("The steps to measure in place of the answer, by their own name or their tool's."),
  threshold: z
    .number()
    .min(0)
    .max(1, 'Scores run from 0 to 1: 80% is 0.8, and 4 on a scale of 1 to 5 is 0.75.')
    .optional()
    .describe('The least value that passes, from 0 to 1.'),
  as: z.string().regex(METRIC_NAME, `${METRIC_NAME_RULE}.`).optional().describe('A name of your own for the score.'),
  ...optionsSchema.shape,
});

export type MetricOptions = z.output<typeof optionsSchema>;
export type OptionName = keyof MetricOptions;
export type Choice = z.output<typeof choiceSchema>;

/** A metric of the catalogue: its name, or that with its steps, threshold and options. */
export type MetricChoice = string | Choice;
