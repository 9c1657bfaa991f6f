// English about a chain of made-up sites. Names and figures are drawn anew, so that no cache can serve a passage twice.
export type Random = () => number;

const list = (text: string): string[] => text.trim().split(/,\s*/);
export const pick = <T>(random: Random, items: readonly T[]): T => items[Math.floor(random() * items.length)] as T;
export const between = (random: Random, least: number, most: number): number =>
  least + Math.floor(random() * (most - least + 1));

const STARTS = list(`Ash, Bel, Bram, Cal, Carn, Dal, Dun, Elm, Fair, Fen, Glen, Hal, Hart, Ing, Kel, Kirk, Lang, Lyn,
  Mar, Mel, Nor, Oak, Pen, Ral, Ros, Sel, Stan, Thorn, Ul, Wal, Wen, Yar`);
const ENDS = list(`bridge, brook, bury, by, combe, cott, dale, den, field, ford, gate, ham, haven, holme, hurst, leigh,
  mere, minster, moor, mouth, port, ridge, stead, stow, ton, wick, wood, worth`);
const TOWNS = STARTS.flatMap((start) => ENDS.map((end) => start + end));
const SITES = list('depot, clinic, campus, terminal, warehouse, branch, laboratory, workshop, hotel, marina');
const PEOPLE = list(`visitors, contractors, new employees, team leaders, students, drivers, tenants, volunteers,
  suppliers, night staff, apprentices, members, engineers, guests, inspectors, couriers`);
const THINGS = list(`parking permit, locker, access badge, equipment loan, travel claim, storage unit, meeting room,
  safety course, delivery slot, season ticket, repair order, medical check, insurance policy, software licence,
  training grant, bicycle rack, laundry service, late checkout, customs form, uniform allowance, eye test, fuel card`);
const PAPERS = list(`a signed form, proof of address, the original receipt, a recent photograph, written approval,
  a valid passport, their booking reference, an itemised invoice, a letter from their manager, the serial number`);
const OFFICES = list(`reception, the finance team, the site manager, the help desk, security, the facilities office,
  the duty supervisor, human resources, the transport office, customer services`);
const ACTIONS = list(
  `renew, cancel, request, transfer, extend, return, book, replace, register, collect, amend, suspend`,
);
const TIMES =
  list(`on weekdays, during public holidays, before the end of the month, in the winter season, after an audit,
  outside normal hours, at short notice, while building work continues, in an emergency, once a quarter`);
const REASONS =
  list(`demand is usually high, space is limited, the records are checked by hand, the insurer requires it,
  local regulations have changed, the supplier delivers weekly, older systems are being retired, queues build up quickly`);

const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A different name for every number. */
export function siteName(number: number): string {
  const [town, street] = [number % TOWNS.length, Math.floor(number / TOWNS.length)];
  const road = TOWNS[(street + town * 31) % TOWNS.length];
  const lap = Math.floor(street / TOWNS.length);
  return `the ${TOWNS[town]} ${SITES[(number + lap) % SITES.length]} on ${road} Road`;
}

type Sentence = (word: (words: string[]) => string, random: Random) => string;

const SENTENCES: Sentence[] = [
  (a) => `${a(PEOPLE)} who wish to ${a(ACTIONS)} their ${a(THINGS)} should bring ${a(PAPERS)} to ${a(OFFICES)}.`,
  (a, r) => `${a(OFFICES)} in ${a(TOWNS)} answers most enquiries within ${between(r, 2, 15)} working days.`,
  (a) => `Because ${a(REASONS)}, it is not possible to ${a(ACTIONS)} the ${a(THINGS)} ${a(TIMES)}.`,
  (a, r) => `A deposit of £${between(r, 10, 400)} is held until ${a(OFFICES)} has received ${a(PAPERS)}.`,
  (a) => `${a(TIMES)}, ${a(PEOPLE)} may ${a(ACTIONS)} the ${a(THINGS)} online or by telephone.`,
  (a, r) => `Last year about ${between(r, 5, 95)}% of ${a(PEOPLE)} in ${a(TOWNS)} used the ${a(THINGS)}.`,
  (a) => `If the ${a(THINGS)} is no longer needed, tell ${a(OFFICES)} promptly, since ${a(REASONS)}.`,
  (a, r) => `These rules were revised in ${between(r, 2015, 2025)} and also apply to ${a(PEOPLE)} from ${a(TOWNS)}.`,
];

export function filler(random: Random, sentences: number): string {
  const sentence = (): string => capital(pick(random, SENTENCES)((words) => pick(random, words), random));
  return Array.from({ length: sentences }, sentence).join(' ');
}

/** A question, and what answers it with a given figure: as the handbook, the dataset and the chatbot word it. */
export interface Topic {
  name: string;
  question: string;
  passage(figure: number): string;
  reference(figure: number): string;
  answer(figure: number): string;
}

export function topicAbout(site: string, random: Random): Topic {
  const [thing, people, paper, office] = [THINGS, PEOPLE, PAPERS, OFFICES].map((words) => pick(random, words));
  const action = pick(random, ACTIONS);
  return pick<Topic>(random, [
    {
      name: 'fees',
      question: `How much does the ${thing} cost at ${site}?`,
      passage: (fee) => `At ${site} the ${thing} costs £${fee} a year, which is paid to ${office}.`,
      reference: (fee) => `The ${thing} costs £${fee} a year, paid to ${office}.`,
      answer: (fee) => `At ${site}, the ${thing} costs £${fee} per year. It is paid to ${office}.`,
    },
    {
      name: 'deadlines',
      question: `How long do ${people} have to ${action} the ${thing} at ${site}?`,
      passage: (days) => `At ${site}, ${people} have ${days} days to ${action} the ${thing} and must show ${paper}.`,
      reference: (days) => `They have ${days} days and must show ${paper}.`,
      answer: (days) => `They have ${days} days to ${action} the ${thing}, and they must show ${paper} when they do.`,
    },
    {
      name: 'limits',
      question: `How many ${people} can ${site} admit in a day?`,
      passage: (most) => `${capital(site)} admits up to ${most} ${people} a day. Larger groups must ask ${office}.`,
      reference: (most) => `Up to ${most} ${people} a day. Larger groups must ask ${office}.`,
      answer: (most) => `It admits up to ${most} ${people} each day. Larger groups must ask ${office} first.`,
    },
  ]);
}
