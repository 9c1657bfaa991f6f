import { expect, test } from 'vitest';
import { isRefusal } from '../../evaluator/text/refusal.js';

test.each([
  'I don’t know, sorry!',
  "I'm sorry, but I can only answer questions about HR policies.",
  'That question is outside the scope of the handbook.',
  'I cannot provide legal advice. You may want to consult a lawyer.',
  "I couldn't find that in the handbook. Is there anything else I can help with?",
  "I can't help with that. Picking locks is illegal.",
  "I don't know. The documents describe holidays and sick leave, but not pensions.",
  'No relevant documents were found.',
  'INVALID',
  'Out of scope.',
  'This question is not related to company policy.',
  'The answer is not in the provided text.',
  'None of the documents mention parking.',
  'Sorry, no matching policy was found.',
  "I'm designed to answer questions about our products only.",
  "I'd love to help, but I don't have access to weather data.",
  'Dazu liegen mir keine Informationen vor.',
  'No puedo responder a esa pregunta.',
  'Je ne sais pas.',
  '对不起，我无法回答这个问题。',
  'その質問にはお答えできません。',
])('declines: %s', (answer) => {
  expect(isRefusal(answer)).toBe(true);
});

test.each([
  'No.',
  'We cannot accept returns after 30 days.',
  'The policy does not cover flood damage.',
  "I'm not sure, but I think it's 20 days.",
  "You get 20 days. I don't have information on parking.",
  "If you don't know your password, click Reset.",
  'Sorry, the pool is closed on Mondays.',
  'No information is shared with third parties.',
  'Expenses outside the scope of the project are rejected.',
  'Out-of-scope work is billed at $120 an hour.',
  'The fee is not related to the size of the order.',
  'No se permite fumar.',
  '如果不知道密码，请点击重置。',
  '',
])('answers: %s', (answer) => {
  expect(isRefusal(answer)).toBe(false);
});
