import { expect, it } from 'vitest';
import { ANSWER, chat, message, plain, QUESTION, runOf, span } from './spans.js';

const LONG = 'Bees swarm in May, when the hive is full and a new queen is about to hatch.';
const printed = (text: string) => ({
  'openinference.span.kind': 'CHAIN',
  'output.value': `StopEvent(result=AgentOutput(response=ChatMessage(role=<MessageRole.ASSISTANT: 'assistant'>, blocks=[TextBlock(block_type='text', text='${text}`,
});

it('takes the answer from the model where the steps around it cut it short', () => {
  const parent = 'FunctionAgent.run';
  const run = runOf([
    span(parent, printed(`${LONG.slice(0, 30)}...`)),
    span('model', chat(QUESTION, LONG), { parent }),
    span('BaseWorkflowAgent.parse_agent_output', printed(`${LONG.slice(0, 30)}...`), { parent }),
  ]);
  expect(run).toMatchObject({ answer: LONG, answerSpanId: 'model' });
  expect(run.steps.map(({ name }) => name)).toEqual([parent, 'model']);
});

it('keeps a cut answer that is not what the model wrote', () => {
  const run = runOf([
    span('app', printed('Ask a beekeeper, who...')),
    span('model', chat(QUESTION, LONG), { parent: 'app' }),
  ]);
  expect(run.answer).toBe('Ask a beekeeper, who...');
});

it('reads a streamed reply whose role is unknown', () => {
  expect(runOf([span('model', chat(QUESTION, [message('unknown', ANSWER)]))]).answer).toBe(ANSWER);
});

it('joins the pieces that a generator yielded', () => {
  expect(runOf([span('ask', plain(QUESTION, ['Bees', ' sw', 'arm', ' in', ' May', '.']))]).answer).toBe(ANSWER);
});
