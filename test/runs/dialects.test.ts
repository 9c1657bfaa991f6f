import { describe, expect, it } from 'vitest';
import { ANSWER, chat, message, QUESTION, runOf, SWARMS, span, tokens } from './spans.js';

const asked = [{ role: 'user', content: QUESTION }];
const answered = { role: 'assistant', content: ANSWER };
const withTokens = (attributes: object) => ({ ...attributes, ...tokens(12, 5) });
const BARE_CHAT = withTokens({ 'gen_ai.operation.name': 'chat' });

describe("a model's call", () => {
  it.each([
    ['GenAI', withTokens(chat(QUESTION, ANSWER))],
    [
      'GenAI, indexed, with counts as strings',
      {
        'gen_ai.request.model': 'm',
        'gen_ai.prompt.0.role': 'user',
        'gen_ai.prompt.0.content': QUESTION,
        'gen_ai.completion.0.content': ANSWER,
        'gen_ai.usage.prompt_tokens': '12',
        'gen_ai.usage.completion_tokens': '5',
      },
    ],
    [
      'GenAI, log records',
      BARE_CHAT,
      [
        { name: 'gen_ai.user.message', body: { content: QUESTION } },
        { name: 'gen_ai.choice', body: { index: 0, message: { content: ANSWER } } },
        { name: 'gen_ai.choice', body: { index: 1, message: { content: 'Another.' } } },
      ],
    ],
    [
      'GenAI 1.27',
      BARE_CHAT,
      [
        { name: 'gen_ai.content.prompt', attributes: { 'gen_ai.prompt': asked } },
        { name: 'gen_ai.content.completion', attributes: { 'gen_ai.completion': [answered] } },
      ],
    ],
    [
      'GenAI, details event',
      BARE_CHAT,
      [{ name: 'gen_ai.client.inference.operation.details', attributes: chat(QUESTION, ANSWER) }],
    ],
    [
      'AgentCore',
      BARE_CHAT,
      [{ name: 'some.scope', body: { input: { messages: asked }, output: { messages: [answered] } } }],
    ],
    [
      'OpenInference',
      {
        'openinference.span.kind': 'LLM',
        'llm.input_messages.0.message.role': 'user',
        'llm.input_messages.0.message.contents.0.message_content.text': QUESTION,
        'output.value': { choices: [{ message: answered }] },
        'llm.token_count.prompt': 12,
        'llm.token_count.completion': 5,
      },
    ],
    [
      'OpenLLMetry',
      withTokens({
        'llm.request.type': 'chat',
        'gen_ai.prompt.0.content': QUESTION,
        'gen_ai.completion.0.content': ANSWER,
      }),
    ],
    [
      'Vercel AI SDK 3',
      {
        'ai.operationId': 'ai.generateText',
        'ai.prompt': { prompt: QUESTION },
        'ai.result.text': ANSWER,
        'ai.usage.promptTokens': 12,
        'ai.usage.completionTokens': 5,
      },
    ],
    [
      'Langfuse, which keeps cached tokens apart',
      {
        'langfuse.observation.type': 'generation',
        'langfuse.observation.input': asked,
        'langfuse.observation.output': answered,
        'langfuse.observation.usage_details': { input: 4, input_cache_read: 8, output: 5, total: 17 },
      },
    ],
    [
      'Langfuse, with cached tokens in the total',
      {
        'langfuse.observation.type': 'generation',
        'langfuse.observation.input': `user: ${QUESTION}`,
        'langfuse.observation.output': ANSWER,
        'langfuse.observation.usage_details': { input: 12, input_cache_read: 8, output: 5, total: 17 },
      },
    ],
    [
      'MLflow',
      {
        'mlflow.spanType': '"CHAT_MODEL"',
        'mlflow.spanInputs': { messages: asked },
        'mlflow.spanOutputs': { choices: [{ message: answered }] },
        'mlflow.chat.tokenUsage': { input_tokens: 12, output_tokens: 5 },
      },
    ],
    [
      'pydantic-ai, oldest',
      {
        ...BARE_CHAT,
        events: [
          { 'event.name': 'gen_ai.user.message', ...asked[0] },
          { 'event.name': 'gen_ai.choice', index: 0, message: answered },
        ],
      },
    ],
    [
      'Logfire',
      {
        'logfire.msg_template': 'Chat Completion',
        request_data: { messages: asked },
        response_data: { message: answered, usage: { prompt_tokens: 12, completion_tokens: 5 } },
      },
    ],
    [
      'Google ADK',
      withTokens({
        'gcp.vertex.agent.llm_request': { contents: [{ role: 'user', parts: [{ text: QUESTION }] }] },
        'gcp.vertex.agent.llm_response': {
          content: { role: 'model', parts: [{ text: 'Hm.', thought: true }, { text: ANSWER }] },
        },
      }),
    ],
    [
      'Strands',
      { ...BARE_CHAT, 'gen_ai.system': 'strands-agents' },
      [
        { name: 'gen_ai.user.message', attributes: { content: [{ text: QUESTION }] } },
        { name: 'gen_ai.choice', attributes: { message: [{ text: ANSWER }] } },
      ],
    ],
    [
      'LangSmith',
      withTokens({
        'langsmith.span.kind': 'llm',
        'gen_ai.prompt': { messages: [[{ type: 'human', content: QUESTION }]] },
        'gen_ai.completion': { generations: [[{ text: ANSWER }]] },
      }),
    ],
    [
      'Genkit',
      {
        'genkit:type': 'action',
        'genkit:metadata:subtype': 'model',
        'genkit:input': { messages: [{ role: 'user', content: [{ text: QUESTION }] }] },
        'genkit:output': {
          message: { role: 'model', content: [{ text: ANSWER }] },
          usage: { inputTokens: 12, outputTokens: 5 },
        },
      },
    ],
  ])('is read in %s', (_, attributes, events?) => {
    expect(runOf([span('call', attributes, { events })])).toMatchObject({
      question: QUESTION,
      answer: ANSWER,
      usage: { inputTokens: 12, outputTokens: 5 },
      steps: [{ kind: 'llm', input: QUESTION, output: ANSWER, messages: [{ role: 'user', text: QUESTION }] }],
    });
  });
});

describe('a tool', () => {
  const args = { hive: 7 };
  const toolMessage = { type: 'tool', content: '41 kg', tool_call_id: 'call' };
  const callback = { input_str: "{'hive': 7}", tags: [], kwargs: {} };
  it.each([
    [
      'GenAI, with an MCP result',
      {
        'gen_ai.tool.name': 'weigh',
        'gen_ai.tool.call.arguments': args,
        'gen_ai.tool.call.result': { content: [{ type: 'text', text: '41 kg' }], isError: false },
      },
    ],
    [
      'OpenInference',
      { 'openinference.span.kind': 'TOOL', 'input.value': args, 'output.value': { type: 'tool', data: toolMessage } },
    ],
    [
      'OpenLLMetry',
      {
        'traceloop.span.kind': 'tool',
        'traceloop.entity.input': callback,
        'gen_ai.tool.call.arguments': callback,
        'traceloop.entity.output': { output: { lc: 1, kwargs: toolMessage }, kwargs: {} },
      },
    ],
    [
      'Langfuse, as a plain span',
      {
        'langfuse.observation.type': 'span',
        'langfuse.observation.input': "{'hive': 7}",
        'langfuse.observation.output': toolMessage,
      },
    ],
    ['MLflow', { 'mlflow.spanType': '"TOOL"', 'mlflow.spanInputs': args, 'mlflow.spanOutputs': '"41 kg"' }],
    ['pydantic-ai 2', { 'gen_ai.tool.name': 'weigh', tool_arguments: args, tool_response: '41 kg' }],
    [
      'Google ADK',
      {
        'gen_ai.tool.name': 'weigh',
        'gcp.vertex.agent.llm_request': {},
        'gcp.vertex.agent.tool_call_args': args,
        'gcp.vertex.agent.tool_response': { result: '41 kg' },
      },
    ],
    [
      'Strands',
      { 'gen_ai.system': 'strands-agents', 'gen_ai.tool.name': 'weigh' },
      [
        { name: 'gen_ai.tool.message', attributes: { content: args } },
        { name: 'gen_ai.choice', attributes: { message: [{ text: '41 kg' }] } },
      ],
    ],
  ])('is read in %s', (_, attributes, events?) => {
    expect(runOf([span('weigh', attributes, { events })]).steps).toMatchObject([
      { kind: 'tool', toolName: 'weigh', toolArguments: args, input: 'hive: 7', output: '41 kg' },
    ]);
  });

  it("is not ADK's summary of parallel calls", () => {
    const merged = span('merged', { 'gen_ai.tool.name': '(merged tools)', 'gcp.vertex.agent.tool_call_args': 'N/A' });
    expect(runOf([merged, span('call', chat(QUESTION, ANSWER))]).steps).toHaveLength(1);
  });
});

describe('a retrieval', () => {
  const page = { page_content: SWARMS.content, metadata: { source: SWARMS.id } };
  it.each([
    [
      'OpenInference',
      {
        'openinference.span.kind': 'RETRIEVER',
        'retrieval.documents.0.document.content': SWARMS.content,
        'retrieval.documents.0.document.metadata': page.metadata,
      },
    ],
    [
      'OpenLLMetry',
      {
        'gen_ai.operation.name': 'vector_db_retrieve',
        'gen_ai.task.input': { query: QUESTION },
        'gen_ai.task.output': { documents: [page] },
      },
    ],
    [
      'a vector store',
      { 'db.system': 'chroma' },
      [
        {
          name: 'db.query.result',
          attributes: { 'db.query.result.document': SWARMS.content, 'db.query.result.metadata': page.metadata },
        },
      ],
    ],
    ['MLflow', { 'mlflow.spanType': '"RETRIEVER"', 'mlflow.spanOutputs': [page] }],
    [
      'LangSmith, which calls it embeddings',
      {
        'langsmith.span.kind': 'retriever',
        'gen_ai.operation.name': 'embeddings',
        'gen_ai.completion': { documents: [page] },
      },
    ],
    [
      'GenAI, with a key of its own for the text',
      { 'gen_ai.retrieval.documents': [{ source: SWARMS.id, wording: SWARMS.content }] },
    ],
  ])('is read in %s', (_, attributes, events?) => {
    expect(runOf([span('find', attributes, { events })]).steps).toMatchObject([
      { kind: 'retrieval', documents: [{ source: SWARMS.id, text: SWARMS.content }] },
    ]);
  });
});

it('takes the whole conversation of an OpenInference chain, and not its first message', () => {
  const messages = [{ role: 'user', content: 'Hello' }, { role: 'assistant', content: 'Hello!' }, ...asked];
  const attributes = {
    'openinference.span.kind': 'CHAIN',
    'input.value': { messages },
    'llm.input_messages.0.message.content': 'Hello',
  };
  expect(runOf([span('graph', attributes)]).question).toBe(QUESTION);
});

it("takes the last turn of a pydantic-ai agent's conversation", () => {
  const all = [
    message('user', 'Hello'),
    message('assistant', 'Hello!'),
    message('user', QUESTION),
    message('assistant', ANSWER),
  ];
  expect(runOf([span('agent run', { 'pydantic_ai.all_messages': all })])).toMatchObject({
    question: QUESTION,
    answer: ANSWER,
    history: [{ question: 'Hello', answer: 'Hello!' }],
  });
});

it("reads otel-eval's own attributes beside the standard ones", () => {
  const own = {
    'otel_eval.step.kind': 'llm',
    'otel_eval.input': { documents: [SWARMS] },
    'otel_eval.cached': true,
    'otel_eval.metadata.tenant': 'north',
  };
  const events = [
    { name: 'otel_eval.value', attributes: { 'otel_eval.value.name': 'drafts', 'otel_eval.value.json': '2' } },
  ];
  expect(runOf([span('write', chat(QUESTION, ANSWER, own), { events })]).steps).toMatchObject([
    {
      inputDocuments: [{ id: SWARMS.id, text: SWARMS.content }],
      cached: true,
      metadata: { tenant: 'north' },
      values: { drafts: 2 },
    },
  ]);
});
