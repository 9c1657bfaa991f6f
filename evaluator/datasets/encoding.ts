import { isUtf8 } from 'node:buffer';
import { InputError } from '../errors/input-error.js';
import { quoted } from './values.js';

export interface Decoded {
  text: string;
  encoding: string;
  /** The byte-order mark, or no bytes. */
  mark: Buffer;
}

export interface DecodeOptions {
  warn(message: string): void;
  encoding?: string;
  /** For a file that is no dataset: the flag that names its encoding. */
  encodingFlag?: string;
}

// UTF-32's little-endian mark begins with UTF-16's, so it comes first.
const MARKS = {
  'utf-8': 'efbbbf',
  'utf-32le': 'fffe0000',
  'utf-32be': '0000feff',
  'utf-16le': 'fffe',
  'utf-16be': 'feff',
};
const DATASET_FLAG = '--dataset-encoding (datasetEncoding in the configuration)';

export async function decode(bytes: Buffer, path: string, options: DecodeOptions): Promise<Decoded> {
  const start = bytes.toString('hex', 0, 4);
  const [marked, hex = ''] = Object.entries(MARKS).find(([, mark]) => start.startsWith(mark)) ?? [];
  const mark = Buffer.from(hex, 'hex');
  const body = bytes.subarray(mark.length);
  const named = (marked ?? options.encoding ?? unmarkedUtf16(body))?.toLowerCase().replace(/^utf.?8(.sig)?$/, 'utf-8');
  if (named === undefined && isBinary(body)) {
    throw new InputError(
      `${path} is not text.${options.encodingFlag ? '' : ' A dataset is CSV, TSV, xlsx, JSON, JSON lines or YAML.'}`,
    );
  }
  if ((named ?? 'utf-8') === 'utf-8' && isUtf8(body)) return { text: body.toString(), encoding: 'utf-8', mark };
  if (named === 'utf-8') {
    throw new InputError(
      `${path}, line ${firstBadLine(body).number} is not valid UTF-8. Save the whole file as UTF-8.`,
    );
  }
  const encoding = named ?? (await guessCodePage(body, path, options));
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding)) {
    throw new InputError(`Unknown encoding "${named}". Use a name such as utf-8, windows-1252 or shift_jis.`);
  }
  return { text: iconv.decode(body, encoding), encoding, mark };
}

/** A character that the encoding lacks comes out as `?`, so the caller reads the bytes back. */
export async function encode({ text, encoding, mark }: Decoded): Promise<Buffer> {
  const body = encoding === 'utf-8' ? Buffer.from(text) : (await import('iconv-lite')).default.encode(text, encoding);
  return Buffer.concat([mark, body]);
}

/** A stray NUL in text that is otherwise sound is only padding. */
function isBinary(bytes: Buffer): boolean {
  return bytes.subarray(0, 1000).includes(0) && !isUtf8(bytes);
}

/** Text in a code page is seldom valid UTF-8 by chance, in whole lines or in most of its characters. */
function isPartlyUtf8(bytes: Buffer): boolean {
  const lines = bytes
    .toString()
    .replace(/[^\P{ASCII}\n]+/gu, '')
    .split('\n')
    .filter(Boolean);
  const characters = lines.join('');
  return (
    lines.filter((line) => !line.includes('\ufffd')).length >= lines.length / 5 ||
    characters.replaceAll('\ufffd', '').length >= characters.length * 0.75
  );
}

/** In UTF-16 every ASCII character has a zero byte, always on the same side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 200);
  const zeros = (side: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) <= Math.max(sample.length / 20, 4 * Math.min(even, odd))) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

async function guessCodePage(bytes: Buffer, path: string, options: DecodeOptions): Promise<string> {
  const [{ plausibleCodePages }, { default: iconv }] = await Promise.all([
    import('./code-pages.js'),
    import('iconv-lite'),
  ]);
  const line = firstBadLine(bytes);
  if (isPartlyUtf8(bytes)) {
    throw new InputError(
      `${path} mixes encodings: some of it is UTF-8, but line ${line.number} is not. ` +
        "Retype that line's accents and symbols, and save the file as UTF-8.",
    );
  }
  const excerpt = (encoding: string): string => {
    const text = iconv.decode(line.bytes, encoding);
    return quoted(text.slice(Math.max(0, text.search(/\P{ASCII}/u) - 20)).trim());
  };
  const candidates = plausibleCodePages(bytes);
  const [only] = candidates;
  if (only && candidates.length === 1) {
    options.warn(
      `${path} is not UTF-8, and was read as ${only}: line ${line.number} has ${excerpt(only)}. If that is wrong, use ${options.encodingFlag ?? '--dataset-encoding'}.`,
    );
    return only;
  }
  const readings = (only ? candidates : ['windows-1252', 'windows-1250', 'windows-1251', 'macintosh', 'cp850'])
    .map((encoding) => `\n  ${encoding.padEnd(13)} ${excerpt(encoding)}`)
    .join('');
  throw new InputError(
    `${path} is not UTF-8, and its text does not tell which encoding it has. Save it as UTF-8, or name its encoding with ${options.encodingFlag ?? DATASET_FLAG}. Line ${line.number} would read:${readings}`,
  );
}

function firstBadLine(bytes: Buffer): { number: number; bytes: Buffer } {
  for (let start = 0, number = 1; ; number++) {
    const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    const line = bytes.subarray(start, end);
    if (end === bytes.length || !isUtf8(line)) return { number, bytes: line };
    start = end;
  }
}
