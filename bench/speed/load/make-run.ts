import { hash } from 'node:crypto';
import type { Attributes, Span } from '../../../evaluator/spans/span.js';
import { seededRandom } from '../../../evaluator/statistics/seeded-random.js';
import { between, filler, siteName, topicAbout } from './prose.js';

export interface MadeRun {
  /** An agent, a retrieval, a rerank and a model call: about 6 KB as OTLP JSON. */
  spans: Span[];
  answer: string;
  case: { id: string; question: string; reference: string; topic: string };
}

const FIRST_MS = 1_760_000_000_000;
const RESOURCE = { 'service.name': 'site-assistant', 'deployment.environment.name': 'production' };
const SCOPE = { name: 'site-assistant', version: '2.4.0' };
const INSTRUCTIONS = 'Answer from the passages below. If they do not hold the answer, say so.';

export const messages = (...turns: [role: string, content: string][]): string =>
  JSON.stringify(turns.map(([role, content]) => ({ role, parts: [{ type: 'text', content }] })));

/** Of every ten runs, three are the turns of one session. */
const sessionOf = (number: number): string => `visit-${number % 10 < 3 ? number - (number % 10) : number}`;

/** The same run for the same number. One in five fails: in retrieval, in the rerank or in the model, in equal shares. */
export function makeRun(number: number, sessionId = sessionOf(number)): MadeRun {
  const traceId = hash('md5', `trace ${number}`);
  const random = seededRandom(Number.parseInt(traceId.slice(0, 8), 16));
  const topic = topicAbout(siteName(number), random);
  const { question } = topic;
  const figure = between(random, 12, 480);
  const fault = (['retrieval', 'rerank', 'model'] as const)[Math.floor(random() * 15)];

  const evidence = `${filler(random, 1)} ${topic.passage(figure)} ${filler(random, 1)}`;
  const found = [fault === 'retrieval' ? filler(random, 3) : evidence, ...[3, 3, 3].map((n) => filler(random, n))].map(
    (content, rank) => ({ id: `handbook-${between(random, 1, 1e6)}`, score: (90 - 7 * rank) / 100, content }),
  );
  const kept = fault === 'rerank' ? found.slice(1, 3) : found.slice(0, 2);
  const answer = topic.answer(fault ? figure + between(random, 3, 40) : figure);
  const prompt = [INSTRUCTIONS, ...kept.map(({ content }) => content)].join('\n\n');

  const ends = [between(random, 20, 120), between(random, 130, 250), between(random, 600, 2500)] as const;
  const spanId = (part: number): string => traceId.slice(part * 4, part * 4 + 16);
  const at = (ms: number): bigint => BigInt(FIRST_MS + number * 3000 + ms) * 1_000_000n;
  const span = (part: number, name: string, [from, to]: [number, number], attributes: Attributes): Span => ({
    traceId,
    spanId: spanId(part),
    ...(part > 0 && { parentSpanId: spanId(0) }),
    name,
    kind: 1,
    startNs: at(from),
    endNs: at(to),
    status: { code: 'unset' },
    attributes,
    events: [],
    links: [],
    resource: RESOURCE,
    scope: SCOPE,
  });
  return {
    answer,
    case: { id: `case-${number}`, question, reference: topic.reference(figure), topic: topic.name },
    spans: [
      span(0, 'assistant', [0, ends[2] + 2], {
        'gen_ai.operation.name': 'invoke_agent',
        'session.id': sessionId,
        'gen_ai.input.messages': messages(['user', question]),
        'gen_ai.output.messages': messages(['assistant', answer]),
      }),
      span(1, 'search', [1, ends[0]], {
        'gen_ai.operation.name': 'retrieval',
        'gen_ai.retrieval.query.text': question,
        'gen_ai.retrieval.documents': JSON.stringify(found),
      }),
      span(2, 'rerank', [ends[0], ends[1]], {
        'otel_eval.step.kind': 'rerank',
        'gen_ai.retrieval.query.text': question,
        'gen_ai.retrieval.documents': JSON.stringify(kept),
      }),
      span(3, 'chat', [ends[1], ends[2]], {
        'gen_ai.operation.name': 'chat',
        'gen_ai.request.model': 'small-chat',
        'gen_ai.usage.input_tokens': Math.round(prompt.length / 4),
        'gen_ai.usage.output_tokens': Math.round(answer.length / 4),
        'gen_ai.input.messages': messages(['system', prompt], ['user', question]),
        'gen_ai.output.messages': messages(['assistant', answer]),
      }),
    ],
  };
}
