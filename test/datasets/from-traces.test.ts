import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readDataset } from '../../evaluator/datasets/read-dataset.js';
import { casesFromTraces } from '../../evaluator/experiments/datasets/from-traces.js';
import { score } from '../../evaluator/index.js';
import { fileSource } from '../../evaluator/spans/sources/file-source.js';
import { serve } from '../judges/harness.js';
import { otelEval, scratchFolder } from '../support/command.js';
import { CASES, LIBRARY, messages, otlpLine, otlpSpan, ragTrace, threeRuns } from '../support/rag-traces.js';

const INVENTED = 'Late books cost 4 euros a week in Oslo.';
const quiet = { warn() {} };

function project(spans, name = 'cases.jsonl', files = {}) {
  const cwd = scratchFolder({ 'traces.jsonl': otlpLine(spans), ...files });
  const [traces, file] = [join(cwd, 'traces.jsonl'), join(cwd, name)];
  const take = (filters = {}, settings = {}) => casesFromTraces([fileSource([traces])], file, filters, settings, quiet);
  return { cwd, traces, file, take, cases: () => readDataset(file, quiet) };
}

const hours = (trace: string, fields = {}) =>
  ragTrace({ trace, question: CASES.hours.question, kept: [LIBRARY.hours], ...fields });
const invented = () =>
  ragTrace({ trace: 'x', question: CASES.fines.question, kept: [LIBRARY.fines], answer: INVENTED, from: 500 });

test.each(['jsonl', 'json', 'yaml', 'csv'])(
  'a .%s file holds what each step did, and scores straight back',
  async (extension) => {
    const tool = otlpSpan({
      trace: 'a',
      name: 'calendar',
      parent: 'chat',
      from: 1,
      to: 4,
      attributes: {
        'gen_ai.operation.name': 'execute_tool',
        'gen_ai.tool.name': 'calendar',
        'gen_ai.tool.call.arguments': { day: 'Monday' },
        'gen_ai.tool.call.result': 'No holiday.',
      },
    });
    const followUp = (trace: string, session: string, document) =>
      ragTrace({ trace, session, question: 'And what else?', kept: [document], from: 5000 });
    const refusal = ragTrace({
      trace: 'f',
      question: 'Who will win the cup?',
      kept: [],
      answer: "Sorry, I can't answer that.",
      from: 6000,
    });
    const spans = [
      ...threeRuns(),
      tool,
      ...followUp('d', 'one', LIBRARY.fines),
      ...followUp('e', 'three', LIBRARY.hours),
      ...refusal,
    ];
    const { take, cases, traces, file } = project(spans, `cases.${extension}`);
    expect(await take()).toMatchObject({ runs: 6, added: 6 });

    const [first, second] = await cases();
    expect(first).toMatchObject({
      references: [LIBRARY.hours.content],
      documentIds: ['hours.md'],
      tools: [{ name: 'calendar', arguments: { day: 'Monday' } }],
      steps: {
        calendar: 'No holiday.',
        search: expect.stringContaining(LIBRARY.rooms.content),
        write: LIBRARY.hours.content,
      },
    });
    expect(second).toMatchObject({ question: 'And what else?', earlierTurns: [CASES.hours.question] });
    const { summary } = await score({ sources: traces, dataset: file });
    expect(summary).toMatchObject({ statuses: { pass: 6 }, dataset: { runsWithoutCase: 0, casesWithoutRun: [] } });
  },
);

test('of the runs that ask the same, the one that passed is taken', async () => {
  const { take, cases } = project([
    ...hours('a', { answer: INVENTED }),
    ...hours('b', { question: 'when does the LIBRARY open', from: 900 }),
  ]);
  expect(await take()).toMatchObject({ added: 1, withFailedAnswer: 0, leftOut: { duplicates: 1 } });
  expect(await cases()).toMatchObject([{ references: [LIBRARY.hours.content] }]);
});

test.each([
  [{ status: ['pass'] }, CASES.hours],
  [{ status: ['fail', 'error'] }, CASES.fines],
  [{ score: ['faithfulness < 0.5'] }, CASES.fines],
  [{ score: ['faithfulness>=0.5', 'faithfulness<=1'] }, CASES.hours],
  [{ tag: ['model=small'] }, CASES.hours],
])('%j chooses runs', async (filters, { question }) => {
  const { take, cases } = project([...hours('a', { attributes: { 'otel_eval.param.model': 'small' } }), ...invented()]);
  expect(await take(filters)).toMatchObject({ leftOut: { filtered: 1 } });
  expect(await cases()).toMatchObject([{ question }]);
});

test("a case's reference and tags stay, and the steps of a wrong answer are no targets", async () => {
  const { take, cases } = project([...hours('a'), ...invented()]);
  await take({ tag: ['money'] }, { dataset: [CASES.hours, { ...CASES.fines, topic: 'money' }] });
  expect(await cases()).toEqual([
    { id: 'fines', question: CASES.fines.question, references: [CASES.fines.reference], tags: { topic: 'money' } },
  ]);
});

test("turns that the app sent along with the question are kept, and another session's are not", async () => {
  const sent = [
    ...messages('user', 'Do you lend maps?'),
    ...messages('assistant', 'Yes.'),
    ...messages('user', 'For how long?'),
  ];
  const attributes = {
    'gen_ai.operation.name': 'chat',
    'gen_ai.input.messages': sent,
    'gen_ai.output.messages': messages('assistant', 'A week.'),
  };
  const { take, cases } = project([...hours('a'), otlpSpan({ trace: 'b', name: 'chat', from: 900, attributes })]);
  await take();
  expect((await cases())[1]).toMatchObject({ question: 'For how long?', earlierTurns: ['Do you lend maps?'] });
});

test('a mistaken filter writes nothing', async () => {
  const { take, file } = project(hours('a'));
  await expect(take({ score: ['faithfullness<1'] })).rejects.toThrow('Did you mean "faithfulness"?');
  await expect(take({ score: ['faithfulness>80'] })).rejects.toThrow('from 0 to 1');
  await expect(take({ tag: ['smoke'] })).rejects.toThrow('No case has the tags smoke');
  expect(existsSync(file)).toBe(false);
});

test('the command appends to the configured dataset, once, and asks no judge that it does not need', async () => {
  const earlier = `# Ours.\n- question: ${CASES.hours.question}\n  reference: At nine. # checked\n`;
  const { cwd, file, take } = project([...hours('a'), ...invented()], 'cases.yaml', {
    'cases.yaml': earlier,
    'otel-eval.yaml': 'dataset: cases.yaml\njudge: openai:judge\nthresholds: { coherence: 0.5 }\n',
  });
  const { env, requests } = await serve();
  expect(await otelEval(['dataset', 'from-traces', 'traces.jsonl', '--out', 'cases.yaml'], { cwd, env })).toMatchObject(
    {
      status: 0,
      stdout: 'Added 1 case to cases.yaml, from 2 runs.\nLeft out: 1 in the file already.\n',
      stderr: expect.stringContaining('The answer of a failed run is the reference in 1 case'),
    },
  );
  expect(requests).toEqual([]);
  const written = readFileSync(file, 'utf8');
  expect(written.startsWith(earlier)).toBe(true);
  expect(await take()).toMatchObject({ added: 0 });
  expect(readFileSync(file, 'utf8')).toBe(written);
});
