import { setUsage } from 'otel-eval/instrumentation';
import type { Policy } from '../handbook.js';
import { DECLINE, extractAnswer } from './extract-answer.js';

export interface Answerer {
  provider?: string;
  model: string;
  answer(query: string, policies: Policy[]): Promise<string>;
}

/** A hosted model only where `HR_MODEL` names one: a key that happens to be set is no request to spend it. */
export function chooseAnswerer({ HR_MODEL } = process.env): Answerer {
  if (!HR_MODEL) return { model: 'extractive', answer: async (query, policies) => extractAnswer(query, policies) };
  const [, provider, model] = /^(openai|anthropic):(.+)$/.exec(HR_MODEL) ?? [];
  if (!model) throw new Error(`HR_MODEL is "${HR_MODEL}". Write openai:MODEL or anthropic:MODEL, or unset it.`);
  return provider === 'openai' ? openAi(model) : anthropic(model);
}

function instructions(policies: Policy[]): string {
  return [
    'You answer the HR questions of staff at Fernhollow Cycles, briefly and only from the policies below.',
    `If they answer no part of the question, reply: ${DECLINE}`,
    ...policies.map(({ text }) => text),
  ].join('\n\n');
}

function openAi(model: string): Answerer {
  const answer: Answerer['answer'] = async (query, policies) => {
    const { default: OpenAI } = await import('openai');
    const { choices, usage } = await new OpenAI().chat.completions.create({
      model,
      messages: [
        { role: 'system', content: instructions(policies) },
        { role: 'user', content: query },
      ],
    });
    setUsage({ inputTokens: usage?.prompt_tokens, outputTokens: usage?.completion_tokens });
    return choices[0]?.message.content ?? '';
  };
  return { provider: 'openai', model, answer };
}

function anthropic(model: string): Answerer {
  const answer: Answerer['answer'] = async (query, policies) => {
    const { default: Anthropic } = await import('@anthropic-ai/sdk');
    const { content, usage } = await new Anthropic().messages.create({
      model,
      max_tokens: 400,
      system: instructions(policies),
      messages: [{ role: 'user', content: query }],
    });
    setUsage({ inputTokens: usage.input_tokens, outputTokens: usage.output_tokens });
    return content.map((block) => (block.type === 'text' ? block.text : '')).join('');
  };
  return { provider: 'anthropic', model, answer };
}
