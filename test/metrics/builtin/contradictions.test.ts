import { expect, test } from 'vitest';
import { measure } from '../../support/answers.js';

const correct = (question, reference, answer) =>
  measure('correctness', { question, references: [reference], answer }).value >= 0.5;
const faithful = (context, answer) => measure('faithfulness', { contexts: [context], answer }).value >= 0.5;

test.each([
  ['How long is the crossing?', '90 minutes', 'About an hour and a half.', 'About an hour.'],
  ['How long is the crossing?', '150 minutes', 'Two and a half hours.', 'Two hours.'],
  ['How long is the crossing?', '2.5 hours', 'Two hours and a half.', 'Three hours and a half.'],
  ['駐車場はいくらですか', '1泊1500円です', '1泊あたり１，５００円でございます', '1泊あたり２，５００円でございます'],
  ['运费由谁承担？', '运费由买家承担', '运费是由买家来承担的', '运费由卖家承担'],
  ['Is it open on Sunday?', 'FALSE', 'No.', 'Yes.'],
  ['Is it open on Sunday?', 'true', 'Yes, it is.', 'Unfortunately, no.'],
  ['Do I need a permit?', 'Usually, no.', 'No.', 'Yes.'],
  ['Who runs the depot?', 'Katherine Anne Weber', 'Kate Weber runs it.', 'Maria Weber runs it.'],
  ['Who sang No Way Home?', 'Lind & Marsh', 'Lind & Marsh sang "No Way Home".', 'It was not Lind & Marsh.'],
  ['Where is the firm from?', 'Norway', 'It is a Norwegian firm.', 'It is a Danish firm.'],
])('%s %s: "%s" is right and "%s" is wrong', (question, reference, right, wrong) => {
  expect([correct(question, reference, right), correct(question, reference, wrong)]).toEqual([true, false]);
});

test('a name that is given the role of another is unfaithful', () => {
  const context = 'Anna Weber is the head of finance. Omar Haddad is the head of sales.';
  expect(faithful(context, 'Omar Haddad is the head of finance.')).toBe(false);
  expect(faithful(context, 'The head of sales is Omar Haddad.')).toBe(true);
});

test('a value belongs to the subject of its sentence', () => {
  const context = 'The Alder canal opened in 1820 and runs for 40 km. The Birch canal has a length of 65 km.';
  expect(faithful(context, 'The Alder canal opened in 1820, with a length of 40 km.')).toBe(true);
  expect(faithful(context, 'The Birch canal has a length of 40 km.')).toBe(false);
});

test('a decade, a century or a round count follows from the exact value, and not the other way round', () => {
  const context = 'The canal opened in 1826. It has 134 bridges.';
  expect(faithful(context, 'The canal opened in the 1820s.')).toBe(true);
  expect(faithful(context, 'The canal opened in the 19th century.')).toBe(true);
  expect(faithful(context, 'It has more than 130 bridges.')).toBe(true);
  expect(faithful(context, 'The canal opened in the 1830s.')).toBe(false);
  expect(faithful(context, 'It has more than 140 bridges.')).toBe(false);
  expect(faithful('The canal opened in the 1820s.', 'The canal opened in 1826.')).toBe(false);
  expect(correct('When did it open?', '1826', 'In the 1820s.')).toBe(false);
});

test('a thing to check is not said to be so', () => {
  const context = 'Payment can fail. Check that the billing address matches the address of the card.';
  expect(faithful(context, "Payment can fail. The billing address doesn't match the address of the card.")).toBe(true);
});

test('a long reference fails an answer that lacks most of its facts', () => {
  const given = 'Members can borrow novels, atlases, scores, films, games and magazines from the central library desk.';
  const rest = [
    'The desk sells stamps.',
    'Members print cheaply.',
    'The library hosts concerts.',
    'Novels arrive in crates.',
    'Atlases stay upstairs.',
    'Magazines get recycled.',
  ].join(' ');
  const padding =
    ' And so it is, as it has been for all of those who have been there with us, and as it will be for them too.';
  const reference = `${given} ${rest}${padding}`;
  expect(correct('What does it offer?', reference, `${given} ${rest}`)).toBe(true);
  expect(correct('What does it offer?', reference, given)).toBe(false);
});
