import type { Span } from '../../../evaluator/spans/span.js';
import { seededRandom } from '../../../evaluator/statistics/seeded-random.js';
import { type MadeRun, makeRun, messages } from './make-run.js';
import { filler } from './prose.js';

/** A run that fails, so that root cause has to go through all of it too. */
function failingRun(): MadeRun {
  const run = makeRun(0);
  return { ...run, case: { ...run.case, reference: 'It costs £9,999 a month, paid to the harbour master.' } };
}

/** One trace of so many spans: tools, searches and model calls, each inside the one before or all side by side. */
export function manySpans(count: number, shape: 'deep' | 'wide'): MadeRun {
  const run = failingRun();
  const [root, search, , chat] = run.spans as [Span, Span, Span, Span];
  const random = seededRandom(count);
  const idOf = (number: number): string => (number + 1).toString(16).padStart(16, '0');
  const contents = [
    (text: string) => ({
      'gen_ai.operation.name': 'execute_tool',
      'gen_ai.tool.name': 'look_up',
      'gen_ai.tool.call.result': text,
    }),
    (text: string) => ({ ...search.attributes, 'gen_ai.retrieval.documents': JSON.stringify([{ content: text }]) }),
    (text: string) => ({ ...chat.attributes, 'gen_ai.output.messages': messages(['assistant', text]) }),
  ];
  const added = Array.from({ length: count - run.spans.length }, (_, number): Span => {
    const startNs = search.startNs + BigInt(number) * 100n;
    return {
      ...search,
      spanId: idOf(number),
      parentSpanId: shape === 'deep' && number > 0 ? idOf(number - 1) : root.spanId,
      name: ['look_up', 'search', 'plan'][number % 3] as string,
      startNs,
      endNs: shape === 'deep' ? search.endNs - BigInt(number) * 100n : startNs + 50n,
      attributes: contents[number % 3]?.(filler(random, 2)) ?? {},
    };
  });
  return { ...run, spans: [...run.spans, ...added] };
}

/** A search that returns one document of this size, which the model is given and repeats. */
export function longText(characters: number): MadeRun {
  const run = failingRun();
  const [root, search, , chat] = run.spans as [Span, Span, Span, Span];
  const text = filler(seededRandom(1), characters / 50).slice(0, characters);
  const answer = { 'gen_ai.output.messages': messages(['assistant', text.slice(20)]) };
  const prompt = { 'gen_ai.input.messages': messages(['system', text], ['user', run.case.question]) };
  const holding = (span: Span, attributes: object): Span => ({
    ...span,
    attributes: { ...span.attributes, ...attributes },
  });
  return {
    ...run,
    spans: [
      holding(root, answer),
      holding(search, { 'gen_ai.retrieval.documents': JSON.stringify([{ id: 'handbook', content: text }]) }),
      holding(chat, { ...prompt, ...answer }),
    ],
  };
}
