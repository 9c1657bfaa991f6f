import { EventSourceParserStream } from 'eventsource-parser/stream';
import { oneLine } from '../../../results/wording.js';
import type { TargetSettings } from '../run-settings.js';
import { answerIn } from './answer-in.js';
import { type Piece, streamedAnswer } from './streamed-answer.js';
import type { Reply } from './target.js';

const MOST_BYTES = 64 * 1024 * 1024;

/** The answer in a reply of JSON, text, JSON lines or server-sent events. */
export async function readReply(response: Response, settings: TargetSettings): Promise<Reply> {
  const type = response.headers.get('content-type') ?? '';
  const text = (response.body ?? new Blob([]).stream()).pipeThrough(sizeLimit()).pipeThrough(decoderFor(type));
  if (response.ok && /event-stream/i.test(type)) return streamedAnswer(eventsIn(text), settings);

  let whole = '';
  for await (const part of text) whole += part;
  if (!response.ok) {
    const location = response.headers.get('location')?.split('?')[0];
    throw new Error(
      `HTTP ${response.status}: ${location ? `set target.url to ${location}` : oneLine(whole, 200) || response.statusText}`,
    );
  }
  if (/ndjson|jsonl/i.test(type)) return streamedAnswer(whole.split('\n').filter(Boolean).map(pieceOf), settings);
  if (/^\s*<(?:!doctype html|html)\b/i.test(whole)) {
    throw new Error('The reply is a web page. Set target.url to the endpoint that the page itself calls.');
  }
  if (settings.answer === undefined && whole.trim() === '') return {};
  return answerIn(structureOrText(whole, /json/i.test(type)), settings.answer);
}

async function* eventsIn(text: ReadableStream<string>): AsyncGenerator<Piece> {
  for await (const { event, data } of text.pipeThrough(new EventSourceParserStream())) {
    if (data === '[DONE]') return;
    yield { event, ...pieceOf(data) };
  }
}

const pieceOf = (data: string): Piece => ({ value: structureOrText(data, /^".*"$/s.test(data)) });

/** An answer such as `1.10` is text, though it would parse. */
function structureOrText(text: string, isJson: boolean): unknown {
  if (!/^\s*[[{]/.test(text) && !(isJson && /^\s*"/.test(text))) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function decoderFor(contentType: string): TextDecoderStream {
  try {
    return new TextDecoderStream(/charset="?([\w-]+)/i.exec(contentType)?.[1]);
  } catch {
    return new TextDecoderStream();
  }
}

function sizeLimit(): TransformStream<Uint8Array, Uint8Array> {
  let size = 0;
  return new TransformStream({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new Error(`The reply is larger than ${MOST_BYTES / 2 ** 20} MB.`);
      controller.enqueue(chunk);
    },
  });
}
