import { analyse } from 'chardet';
import iconv from 'iconv-lite';

/** For each Latin code page, the letters beyond ASCII of the languages that are written in it. */
const ALPHABETS: Record<string, string[]> = {
  // biome-ignore format: one line of languages
  'windows-1252': ['éèêëïñçàâôüöäáíóúûîãåæœß', 'àâæçéèêëîïôœùûüÿ', 'àèéìíòóùú', 'áàâãçéêíóôõúü', 'àçèéíïòóúü',
    'åæøéèóòôäöü', 'áðéíóúýþæöø', 'äöõüšžå'],
  'windows-1250': ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ'],
  'windows-1254': ['âçğıİîöşûü'],
  'windows-1257': ['ąčęėįšųūž', 'āčēģīķļņšūž'],
};

/** Code pages of other scripts by chardet's names for them, which it tells apart by the frequency of letters. */
const OTHER_SCRIPTS: Record<string, string> = {
  'windows-1251': 'windows-1251',
  'KOI8-R': 'koi8-r',
  'windows-1253': 'windows-1253',
  'ISO-8859-7': 'windows-1253',
  'windows-1255': 'windows-1255',
  'ISO-8859-8': 'windows-1255',
  'windows-1256': 'windows-1256',
  Shift_JIS: 'shift_jis',
  'EUC-JP': 'euc-jp',
  'EUC-KR': 'cp949',
  GB18030: 'gb18030',
  Big5: 'big5',
};

/** What text looks like in the wrong code page: unassigned bytes, symbols inside words, capitals in their middle. */
const GARBLED =
  /[\ufffd\x80-\x9fƒˆ¤¦¨¯¸˘˙˛˝ˇ]|\p{L}[¡-¬®-³¶¹-¿‚„†‡‰]+\p{L}|\p{Ll}(?![A-Z])\p{Lu}|[ÃÂ][^\p{L}\0-\x7f]|â€|\p{L}(?![A-Z])\p{Lu}\p{Ll}|\p{Ll}[‚„]/u;
const SAMPLE_LINES = 500;
/** The least evidence for a Latin code page other than the Western one. */
const FEWEST_LETTERS = 3;

/** The code pages in which these bytes read as some language. Only a single one is an answer. */
export function plausibleCodePages(bytes: Buffer): string[] {
  const sample = sampleOf(bytes);
  const latin = Object.entries(ALPHABETS)
    .map(([encoding, alphabets]) => ({ encoding, alphabets, text: iconv.decode(sample, encoding) }))
    .filter(({ encoding, text, alphabets }) =>
      readsAsOneOf(text, alphabets, encoding === 'windows-1252' ? 0 : FEWEST_LETTERS),
    );
  // Nearly any Western text is also some other language's, letter for letter, and far less often in fact.
  if (latin[0]?.encoding === 'windows-1252') return ['windows-1252'];
  const distinct = latin.filter(({ text }, index) => latin.findIndex((other) => other.text === text) === index);
  return distinct.length > 0 ? distinct.map(({ encoding }) => encoding) : otherScript(sample);
}

/** The first lines that hold more than ASCII. */
function sampleOf(bytes: Buffer): Buffer {
  const lines: string[] = [];
  for (const [line] of bytes.toString('latin1').matchAll(/[^\r\n]{1,2000}/g)) {
    if (/[\x80-\xff]/.test(line) && lines.push(line) === SAMPLE_LINES) break;
  }
  return Buffer.from(lines.join('\n'), 'latin1');
}

function readsAsOneOf(text: string, alphabets: string[], fewestLetters: number): boolean {
  if (GARBLED.test(text)) return false;
  const words = (text.replace(/[ªºµ]/g, ' ').match(/\p{L}+/gu) ?? []).filter((word) => /[^A-Za-z]/.test(word));
  // Words with no ASCII letter at all belong to another script.
  if (words.filter((word) => /^[^A-Za-z]{3,}$/.test(word)).length > words.length / 10) return false;
  // A name may come from any language, so capitalised words do not count.
  const common = words.filter((word) => /^\p{Ll}/u.test(word));
  const letters = [...common.join('').replace(/[A-Za-z]/g, '')];
  const strangers = (alphabet: string): number =>
    letters.filter((letter) => !alphabet.includes(letter) && !alphabet.includes(letter.toLowerCase())).length;
  return letters.length >= fewestLetters && alphabets.some((alphabet) => strangers(alphabet) <= letters.length / 50);
}

function otherScript(sample: Buffer): string[] {
  // Without the ASCII words, which would outvote the rest in a file of ids and English headers.
  const words = sample.toString('latin1').match(/(?:[\x80-\xff][@-~]?)+/g) ?? [];
  const matches = analyse(Buffer.from(` ${words.join(' ')} `, 'latin1')).flatMap(({ name, confidence }) => {
    const encoding = OTHER_SCRIPTS[name];
    return encoding && !GARBLED.test(iconv.decode(sample, encoding)) ? [{ encoding, confidence }] : [];
  });
  const best = matches[0]?.confidence ?? 0;
  // chardet gives 10 to any multi-byte encoding that the bytes merely do not break.
  if (best <= 10) return [];
  return [...new Set(matches.filter(({ confidence }) => confidence > best / 1.5).map(({ encoding }) => encoding))];
}
