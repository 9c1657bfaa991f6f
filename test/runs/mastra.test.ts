import { expect, it } from 'vitest';
import { ANSWER, chat, HONEY, message, QUESTION, runOf, SWARMS, span, tokens, tool } from './spans.js';

const typed = (type: string, input?: unknown, output?: unknown) => ({
  'gen_ai.operation.name': type === 'agent_run' ? 'invoke_agent' : type,
  'mastra.span.type': type,
  [`mastra.${type}.input`]: input,
  [`mastra.${type}.output`]: output,
});
const inference = (messages: object[]) => ({
  ...chat(messages),
  'mastra.span.type': 'model_inference',
  ...tokens(10, 2),
});

it('reads an agent, with one step for each call of the model', () => {
  const asked = [message('user', QUESTION)];
  const standIns = [message('assistant', '[tool: look_up]'), message('tool', '[tool-result: look_up]')];
  const toolCalls = [{ toolCallId: 'call', toolName: 'look_up', args: { topic: 'swarms' } }];
  const run = runOf([
    span('agent', typed('agent_run', QUESTION, { text: ANSWER, files: [] })),
    span('tools', typed('generic', undefined, { toolCount: 1 }), { parent: 'agent' }),
    span('first', typed('model_step', asked, { text: '', toolCalls }), { parent: 'agent' }),
    span('processor', typed('processor_run', { prompt: asked }, { shortCircuited: false }), { parent: 'first' }),
    span('chat 1', inference(asked), { parent: 'first' }),
    span(
      'look_up',
      { ...tool('look_up', { topic: 'swarms' }, [SWARMS]), 'mastra.span.type': 'tool_call' },
      { parent: 'first' },
    ),
    span('second', typed('model_step', [...asked, ...standIns], { text: ANSWER, toolCalls: [] }), { parent: 'agent' }),
    span('chat 2', inference([...asked, ...standIns]), { parent: 'second' }),
    span('chunk', typed('model_chunk', undefined, { text: ANSWER }), { parent: 'second' }),
  ]);
  expect(run).toMatchObject({ question: QUESTION, answer: ANSWER, answerSpanId: 'second', usage: { inputTokens: 20 } });
  expect(run.steps).toMatchObject([
    { kind: 'agent' },
    { kind: 'llm', toolCalls: [{ name: 'look_up', arguments: { topic: 'swarms' } }] },
    { kind: 'tool', documents: [{ id: SWARMS.id }] },
    { kind: 'llm', messages: [{ role: 'user', text: QUESTION }] },
  ]);
});

it("reads a workflow's steps", () => {
  const [asked, parent] = [{ question: QUESTION }, 'flow'];
  const found = { ...asked, docs: [SWARMS, HONEY] };
  const run = runOf([
    span(parent, typed('workflow_run', asked, { answer: ANSWER })),
    span('find', typed('workflow_step', asked, found), { parent }),
    span('keep', typed('workflow_step', found, { ...asked, docs: [SWARMS] }), { parent }),
  ]);
  expect(run).toMatchObject({ question: QUESTION, answer: ANSWER });
  expect(run.steps.map(({ kind }) => kind)).toEqual(['chain', 'retrieval', 'rerank']);
});
