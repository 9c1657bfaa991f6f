import { z } from 'zod';
import { JUDGE_DEFAULTS, LEAST_CONTEXT_TOKENS } from '../../judges/judge-settings.js';
import { METRIC_NAME, METRIC_NAME_RULE } from '../../metrics/custom/placement.js';

const count = z.int().positive();
const text = z.string().trim().min(1);

const budgetSchema = z.strictObject({
  calls: z.int().nonnegative().optional().describe('The most requests to send, retries included.'),
  tokens: count.optional().describe('The most tokens to use, input and output together.'),
  cost: z.number().positive().optional().describe('The most to spend, in the currency of the prices.'),
});

const pricesSchema = z.strictObject({
  input: z.number().nonnegative().describe('The price of a million input tokens.'),
  output: z.number().nonnegative().describe('The price of a million output tokens.'),
});

/** `JudgeSettings`, but that `--judge` may give the name. */
export const judgeSchema = z
  .strictObject({
    name: text.optional().describe('PROVIDER:MODEL, where the provider is openai, anthropic, gemini or bedrock.'),
    baseUrl: text.optional().describe("The address of a server to use in place of the provider's own."),
    apiKey: z.string().optional().describe("The key. By default, from the provider's usual environment variable."),
    region: text.optional().describe('The AWS region, for Bedrock.'),
    concurrency: count.optional().describe(`The most requests in flight. ${JUDGE_DEFAULTS.concurrency} by default.`),
    requestsPerMinute: z.number().positive().optional().describe('Spaces requests evenly. No limit by default.'),
    timeoutSeconds: z
      .number()
      .positive()
      .optional()
      .describe(`The time for one request. ${JUDGE_DEFAULTS.timeoutSeconds} by default.`),
    retries: z
      .int()
      .nonnegative()
      .optional()
      .describe(`How often a failed request is sent again. ${JUDGE_DEFAULTS.retries} by default.`),
    maxOutputTokens: count
      .optional()
      .describe(
        `The first cap on a reply; one that is cut gets more room. ${JUDGE_DEFAULTS.maxOutputTokens} by default.`,
      ),
    contextTokens: z
      .int()
      .min(LEAST_CONTEXT_TOKENS)
      .optional()
      .describe(`The model's context; a larger run is split or shortened. ${JUDGE_DEFAULTS.contextTokens} by default.`),
    cache: z.boolean().optional().describe('Keep replies in .otel-eval/judge-cache. On by default.'),
    budget: budgetSchema.optional().describe('Scoring stops before a request that would go over one of these.'),
    prices: pricesSchema.optional().describe('With these, the summary shows what the judge cost.'),
    onlyChosen: z
      .boolean()
      .optional()
      .describe('Score only the metrics and rubrics chosen for it: not its seven criteria, and no written analysis.'),
  })
  .describe('The LLM that judges, and how it is called.');

const opening = (call: string): z.ZodOptional<z.ZodString> =>
  text.optional().describe(`Replaces the text that opens ${call}.`);
const rubricOf = (metric: string): z.ZodOptional<z.ZodString> =>
  text.optional().describe(`Replaces the rubric of ${metric}.`);

/** `JudgingSettings` */
export const judgingSchema = z
  .strictObject({
    workflow: z.string().optional().describe('What the chatbot is for and what its steps do. The judge reads it.'),
    policies: z.array(text).optional().describe('The rules that every answer must keep, a sentence each.'),
    prompts: z
      .strictObject({
        answer: opening('the call about the answer'),
        steps: opening('the call about the steps'),
        analysis: opening('the call for the written analysis'),
        coherence: rubricOf('coherence'),
        safety: rubricOf('safety'),
        policy: rubricOf('policy'),
        answer_quality: rubricOf('answer_quality'),
        groundedness: rubricOf('groundedness'),
        step_correctness: rubricOf('step_correctness'),
        step_relevance: rubricOf('step_relevance'),
      })
      .optional()
      .describe("Your own words in place of the judge's prompts. The material and the reply's format are added."),
    eachStepAlone: z.boolean().optional().describe("Judge each step in a call of its own, not all of a run's in one."),
  })
  .describe('What the judge is told.');

const exampleSchema = z.strictObject({
  question: text.optional().describe('What the user asked.'),
  output: z.string().describe("The answer, or the step's output."),
  grade: z
    .union(
      [z.int().min(1).max(5), z.boolean(), z.enum(['yes', 'no'])],
      'Write yes or no, or a whole number from 1 to 5.',
    )
    .describe("Its grade, on the rubric's scale."),
  reason: text.optional().describe('Why it gets that grade.'),
});

/** `Rubric` */
export const rubricSchema = z
  .strictObject({
    name: z.string().regex(METRIC_NAME, `A name ${METRIC_NAME_RULE}.`).describe("The metric's name."),
    question: text.describe('What the judge is asked, worded so that yes, or 5, is good.'),
    scale: z.enum(['yes/no', '1-5']).default('yes/no').describe('yes/no (the default) or 1-5.'),
    examples: z.array(exampleSchema).optional().describe('Graded outputs that show the judge where the line is.'),
    threshold: z
      .number()
      .min(0)
      .max(1, 'A threshold is from 0 to 1: 3 of 5 is 0.5, and 4 of 5 is 0.75.')
      .optional()
      .describe('The least value that passes, from 0 to 1. By default yes, or 4 of 5.'),
    steps: z.array(text).min(1).optional().describe('The names of the steps to grade, in place of the answer.'),
    needs: z
      .array(z.enum(['reference', 'context']))
      .optional()
      .describe('What else the judge is shown: reference, context. Where it is lacking, the score is skipped.'),
  })
  .superRefine(({ scale, examples = [] }, context) => {
    for (const [index, { grade }] of examples.entries()) {
      if ((typeof grade === 'number') === (scale === '1-5')) continue;
      const message = `This rubric's scale is ${scale}, so write ${scale === '1-5' ? 'a number from 1 to 5' : 'yes or no'}.`;
      context.addIssue({ code: 'custom', path: ['examples', index, 'grade'], message });
    }
  })
  .describe('A metric of your own, as a question for the judge.');
