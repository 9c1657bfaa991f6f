export interface Unit {
  name: string;
  /** What it measures. */
  category: string;
  /** Its size among the units of its category. Absent where no fixed rate converts it. */
  size?: number;
  /** It fits any unit of its category: "20 degrees" may be Celsius or Fahrenheit. */
  vague?: boolean;
}

const DAY = 86_400;

const SIZES: Record<string, Record<string, number | undefined>> = {
  duration: {
    millisecond: 0.001,
    second: 1,
    minute: 60,
    hour: 3600,
    day: DAY,
    week: 7 * DAY,
    fortnight: 14 * DAY,
    month: 30.4 * DAY,
    quarterly: 91 * DAY,
    year: 365 * DAY,
  },
  length: { millimetre: 0.001, centimetre: 0.01, metre: 1, kilometre: 1000, inch: 0.0254, foot: 0.3048, mile: 1609.3 },
  mass: { microgram: 1e-6, milligram: 0.001, gram: 1, kilogram: 1000, tonne: 1e6, ounce: 28.35, lb: 453.6 },
  volume: { millilitre: 0.001, litre: 1, gallon: 3.785 },
  data: { kilobyte: 1e3, megabyte: 1e6, gigabyte: 1e9, terabyte: 1e12 },
  money: {
    cent: undefined,
    dollar: undefined,
    euro: undefined,
    sterling: undefined,
    yen: undefined,
    yuan: undefined,
    rupee: undefined,
  },
  temperature: { degree: undefined, celsius: undefined, fahrenheit: undefined },
  share: { percent: 1 },
  clock: { clock: undefined },
};

/** Symbols that every language uses, as groups that start with the unit's name. */
export const UNIT_SYMBOLS = `percent %, dollar $ usd, euro € eur, sterling £ gbp, yen jpy, yuan cny rmb, rupee ₹ inr, degree °
  celsius °c, fahrenheit °f, millimetre mm, centimetre cm, kilometre km, milligram mg, kilogram kg, lb lbs, millilitre ml
  kilobyte kb, megabyte mb, gigabyte gb, terabyte tb`;

/** Spellings that are a unit only straight after a number. */
export const SHORT_UNITS: ReadonlyMap<string, string> = new Map(
  Object.entries({ ms: 'millisecond', second: 'second', min: 'minute', h: 'hour', m: 'metre', g: 'gram', l: 'litre' }),
);

export const units: ReadonlyMap<string, Unit> = new Map(
  Object.entries(SIZES).flatMap(([category, sizes]) =>
    Object.entries(sizes).map(([name, size]) => [name, { name, category, size, vague: name === 'degree' }] as const),
  ),
);
