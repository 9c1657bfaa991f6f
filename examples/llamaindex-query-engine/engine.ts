import './tracing.js';
import { OpenAI, OpenAIEmbedding } from '@llamaindex/openai';
import { Document, Settings, VectorStoreIndex } from 'llamaindex';
import { standInModel } from './stand-in-model.js';

const NOTES = {
  arrival: 'Reception opens at 08:00, and pitches are ready from 14:00.',
  dogs: 'Dogs are welcome on a lead, for £3 a night.',
  fires: 'Campfires are allowed only in the steel pits by the lake.',
  showers: 'The showers are free, and close for cleaning at noon.',
};

const { OPENAI_MODEL } = process.env;
if (!OPENAI_MODEL)
  console.error('Word counts stand in for the models. Set OPENAI_MODEL and OPENAI_API_KEY to use them.');

const client = OPENAI_MODEL ? {} : { apiKey: 'none', additionalSessionOptions: { fetch: standInModel } };
Settings.llm = new OpenAI({ model: OPENAI_MODEL || 'stand-in', ...client });
Settings.embedModel = new OpenAIEmbedding({ model: 'text-embedding-3-small', ...client });

const index = await VectorStoreIndex.fromDocuments(
  Object.entries(NOTES).map(([id_, text]) => new Document({ id_, text })),
);

export default async function ask(query: string, { parameters }: { parameters: { top_k?: number } }): Promise<string> {
  // The fault: one note cannot answer a question on two topics.
  const engine = index.asQueryEngine({ similarityTopK: parameters.top_k ?? 1 });
  return String(await engine.query({ query }));
}
