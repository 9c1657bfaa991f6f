import { expect, test } from 'vitest';
import { byCase } from '../run/chatbot-server.js';
import { runExample } from './example-runs.js';

test("the agent's tool is blamed where it threw, and its model where it left a fact out", async () => {
  const { results, stderr } = await runExample('langgraph-agent');
  expect(stderr).toContain('stand in for the model');
  expect(byCase(results, ({ status, rootCause }) => rootCause?.explanation ?? status)).toEqual({
    price: 'pass',
    'kettle-arrival': 'pass',
    'lamp-arrival': expect.stringContaining('track_parcel threw "The carrier knows no parcel px-91'),
    'price-and-arrival': expect.stringContaining('ChatOpenAI was given "It cost £35" from "find_order"'),
    'out-of-scope': 'pass',
  });
  expect(JSON.stringify(results.map(({ rootCause }) => rootCause))).not.toContain('Error: The carrier');

  // The cases are asked at once, and each must get its own spans and no others.
  expect(byCase(results, ({ steps }) => steps.flatMap(({ toolName }) => toolName ?? []))).toEqual({
    price: ['find_order'],
    'kettle-arrival': ['find_order', 'track_parcel'],
    'lamp-arrival': ['find_order', 'track_parcel'],
    'price-and-arrival': ['find_order', 'track_parcel'],
    'out-of-scope': [],
  });
  expect(results.flatMap(({ steps }) => steps.map(({ name }) => name))).not.toContain('__start__');
});
