// Answers whose every word is in the source, or nearly. Each wrong one has a right one beside it that looks as alike.
import { describe, expect, test } from 'vitest';
import { measure } from '../../support/answers.js';

describe('faithfulness', () => {
  const contexts = [
    'Items can be returned within 30 days. Sale items are final and cannot be returned. Do not send batteries or glass.',
    'Standard shipping is free on orders over $50. Express shipping costs $15 and includes tracking.',
    'Daily backups are kept for 7 days. Weekly backups are kept for 4 weeks. Restores need version 2.10 of the client.',
    'The Pro plan has 10 seats. The Enterprise plan includes audit logs. Audit logs are not sold with Pro.',
    'Full-time staff join the pension scheme on their first day. Part-time staff can join after six months.',
    'Guests with a voucher may park overnight. The hotel has a sauna but no pool.',
  ];
  const faithfulness = (answer) => measure('faithfulness', { contexts, answer });

  test.each([
    ['Standard shipping costs $15.', 'Express shipping costs $15'],
    ['Standard shipping includes tracking.', 'Express shipping costs $15 and includes tracking'],
    ['Express shipping is free on orders over $50.', 'Standard shipping is free'],
    ['Standard shipping is free on orders under $50.', 'over $50'],
    ['Sale items can be returned within 30 days.', 'cannot be returned'],
    ['You can send batteries.', 'Do not send batteries'],
    ['Daily backups are kept for 4 weeks.', 'Daily backups are kept for 7 days'],
    ['Restores need version 2.1 of the client.', 'version 2.10'],
    ['Guests without a voucher may park overnight.', 'Guests with a voucher'],
    ['The hotel has a pool.', 'no pool'],
  ])('%s is contradicted', (answer, source) => {
    const { value, explanation } = faithfulness(answer);
    expect(value).toBeLessThan(0.5);
    expect(explanation.split('the context says')[1]).toContain(source);
  });

  test.each([
    'Express shipping includes tracking.',
    'Standard shipping is free on orders above $50.',
    'Apart from sale items, items can be returned within 30 days.',
    'Sale items are excluded from returns.',
    'Daily backups are kept for a week.',
    'The Pro plan does not include audit logs.',
    'Part-time staff can join the pension scheme.',
    'Without a voucher, guests may not park overnight.',
    'The hotel has a sauna.',
  ])('%s is supported', (answer) => {
    expect(faithfulness(answer).value).toBeGreaterThan(0.5);
  });
});

test.each([
  ['Your order has not shipped yet.', false],
  ['The order is not paid.', false],
  ['The order is not gift wrapped.', true],
  ['The order has shipped and is paid.', true],
])('against a record: %s', (answer, isFaithful) => {
  const contexts = ['{"order_id":"A-17","status":"shipped","carrier":"DHL","paid":true,"gift_wrapped":false}'];
  expect(measure('faithfulness', { contexts, answer }).value >= 0.5).toBe(isFaithful);
});

test('a clause is denied with the subject that it takes from the start of its sentence', () => {
  const contexts = ['病假每年10天，需要提供医生证明。'];
  expect(measure('faithfulness', { contexts, answer: '病假不需要提供医生证明。' }).value).toBeLessThan(0.5);
  expect(measure('faithfulness', { contexts, answer: '病假需要提供医生证明。' }).value).toBeGreaterThan(0.5);
});

describe('correctness', () => {
  const correctness = (question, reference, answer) =>
    measure('correctness', { question, references: [reference], answer });

  test.each([
    ['What does Pro cost and does it include SSO?', 'Pro costs $49 a month', 'and does not include SSO.'],
    ['When do I get a laptop and who sets it up?', 'You get a laptop on Monday,', 'and IT sets it up.'],
    ['How long is the notice period and is it paid?', 'The notice period is one month', 'and it is paid.'],
    [
      'Who is my contact and what is her address?',
      'Your contact is Dana Ruiz,',
      'and her address is dana@example.com.',
    ],
  ])('a short second part is needed too: %s', (question, first, second) => {
    const reference = `${first} ${second}`;
    const half = correctness(question, reference, first);
    expect(half.value).toBeLessThan(0.5);
    expect(half.marks).toEqual([{ kind: 'missing', text: second.slice('and '.length) }]);
    expect(correctness(question, reference, `Sure. ${reference}`).value).toBeGreaterThan(0.5);
  });

  test.each([
    ['Which Python?', 'Python 3.10 or later.', 'At least Python 3.10.', 'Python 3.1 or later.'],
    [
      'Which theme?',
      'Set `theme: dark` in the file.',
      'In the file, set theme to dark.',
      'Set `theme: light` in the file.',
    ],
    ['How much notice?', '30 days', 'Give a month of notice.', 'You have a monthly contract.'],
    [
      'What does a seat cost? Which role can delete?',
      '$12; Maintainer',
      '$12, and the Maintainer role.',
      '$12, and the Owner role.',
    ],
    [
      'Was kostet es? Wie lange gilt es?',
      '24 Euro; 28 Tage',
      'Es kostet 24 Euro und gilt 4 Wochen.',
      'Es kostet 24 Euro und gilt 14 Tage.',
    ],
    [
      'When may I light a fire? Who holds the key?',
      'Only in November. Miriam Okafor, the site warden.',
      'Fires are allowed only in November. Miriam Okafor holds the key.',
      'Fires are allowed only in November. The key is held by Paul Reyes, the site warden.',
    ],
    [
      'Which spray is allowed?',
      'You may use copper sulphate and nothing else.',
      'Only copper sulphate.',
      'Only baking soda.',
    ],
    [
      'Where are logs kept?',
      'Logs are hosted in Frankfurt.',
      'Logs are stored in Frankfurt.',
      'Logs are stored in Dublin.',
    ],
    [
      'キャンセル料はいくらですか？',
      '前の日に取り消すと料金の50%がかかります。',
      '前日のキャンセル料は料金の50%です。',
      '前日のキャンセル料は料金の30%です。',
    ],
    ['How often?', 'Options vest monthly.', 'Options vest every month.', 'Options vest quarterly.'],
    ['How much notice?', 'Two weeks.', 'A fortnight.', 'A week.'],
    ['Is it free?', 'No, it costs $0.002 a call.', 'No, a call costs 0.2 cents.', 'It is free of charge.'],
    ['年假可以结转吗？', '未休的年假不能结转到下一年。', '年假不可以结转到下一年。', '未休的年假可以结转到下一年。'],
    [
      '送料はいくらで、何日で届きますか？',
      '送料は500円で、3日で届きます。',
      '3日で届き、送料は500円です。',
      '送料は500円です。',
    ],
    ['Which Python?', 'Python 3.12.', 'It needs Python 3.12.', 'It needs Python 3.1.'],
    [
      'How is leave paid?',
      'It is 16 weeks at full pay.',
      'You get full pay for 16 weeks.',
      'It is 16 weeks at half pay.',
    ],
    [
      'Which ports does it use?',
      'It listens on port 4318 for HTTP and 4317 for gRPC.',
      'It listens on port 4317 for gRPC and 4318 for HTTP.',
      'It listens on port 4317 for HTTP and 4318 for gRPC.',
    ],
    [
      'Is dental covered?',
      'No, dental care is not covered.',
      'The plan excludes dental care.',
      'Dental care is covered.',
    ],
    [
      'Are dogs allowed?',
      'Yes, dogs are allowed for a fee of 20 euros.',
      'Yes, dogs are allowed.',
      'Yes, dogs are allowed for free.',
    ],
    [
      'Can I work from home?',
      "Staff may work from home on Fridays with a manager's approval.",
      'Yes, you can work from home on Fridays if your manager approves.',
      'Yes, you can work from home on Fridays, and no approval is needed.',
    ],
    [
      'What does the Pro plan cost, and has it SSO?',
      'The Pro plan costs $49 a month and does not include SSO.',
      'It costs $49 a month. SSO is only available on the Enterprise plan.',
      'The Enterprise plan costs $49 a month and does not include SSO.',
    ],
  ])('%s %s', (question, reference, right, wrong) => {
    expect(correctness(question, reference, right).value).toBeGreaterThan(0.5);
    expect(correctness(question, reference, wrong).value).toBeLessThan(0.5);
  });

  test('a plain yes is not said to agree with details that it leaves out', () => {
    const reference = 'Yes, dogs are allowed. A cleaning fee of 20 euros applies.';
    const { value, explanation } = correctness('Are dogs allowed?', reference, 'Yes, dogs are allowed.');
    expect(value).toBeGreaterThan(0.5);
    expect(explanation).toBe('Agrees with "Yes, dogs are allowed"');
  });
});

test.each([
  ['Die Karte kostet 24 Euro im Jahr.', 'Melden Sie sich gern bei weiteren Fragen.'],
  ['La tarjeta cuesta 24 euros al año.', 'Escríbenos si tienes alguna otra duda.'],
  ['年会費は2400円です。', '他にご不明な点があればお知らせください。'],
  ['年费是240元。', '如有任何疑问，欢迎随时联系我们。'],
  ['The card costs 24 euros a year.', "Unfortunately, the notes don't mention the rest."],
])('after "%s", the remark "%s" needs no source', (fact, remark) => {
  expect(measure('faithfulness', { contexts: [fact], answer: `${fact} ${remark}` }).value).toBeGreaterThan(0.9);
});

test('a quotation closes the bold that it opens', () => {
  const { explanation } = measure('faithfulness', { contexts: ['Use water.'], answer: 'Spray with **baking soda**.' });
  expect(explanation).toBe('Not in the context: "Spray with **baking soda**"');
});

test("a sentence that answers with a tool's bare value is faithful, with that value only", () => {
  const faithfulness = (answer) =>
    measure('faithfulness', { question: 'What is the time limit?', contexts: ['{"result":"90 minutes"}'], answer })
      .value;
  expect(faithfulness('Jobs can run for up to 90 minutes before they are stopped.')).toBeGreaterThan(0.5);
  expect(faithfulness('Jobs can run for up to 60 minutes before they are stopped.')).toBeLessThan(0.5);
  expect(faithfulness('The limit is 90 minutes. Premium customers enjoy unlimited parallel runners.')).toBeLessThan(
    0.5,
  );
});
