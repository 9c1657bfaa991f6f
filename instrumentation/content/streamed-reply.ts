import { asNumber, asString, type Fields, fieldsOf, isFields, listOf } from './fields.js';
import { roleOf, textPart, toolCallPart, toParts } from './messages.js';
import { type ModelReply, usageOf } from './model-reply.js';

interface PartialCall {
  id?: unknown;
  name?: unknown;
  input: string;
}

/** Puts a reply together from a stream of text, of bytes, or of the chunks of the common model SDKs. */
export class StreamedReply {
  /** The text outgrew its limit, and the rest was not kept. */
  cut = false;
  #text: string | undefined;
  #decoder: InstanceType<typeof TextDecoder> | undefined;
  readonly #calls = new Map<unknown, PartialCall>();
  readonly #details: Omit<ModelReply, 'parts'> = {};
  readonly #maxLength: number;

  constructor(maxLength: number) {
    this.#maxLength = maxLength;
  }

  add(chunk: unknown): void {
    if (typeof chunk === 'string') this.#append(chunk);
    else if (chunk instanceof Uint8Array) {
      this.#decoder ??= new TextDecoder();
      this.#append(this.#decoder.decode(chunk, { stream: true }));
    } else if (isFields(chunk)) this.#addEvent(chunk);
  }

  /** Undefined where no chunk was part of a reply. */
  reply(): ModelReply | undefined {
    if (this.#text === undefined && this.#calls.size === 0) return undefined;
    const calls = [...this.#calls.values()].map(({ id, name, input }) => toolCallPart(id, name, input || {}));
    const text = this.#text || calls.length === 0 ? [textPart(this.#text ?? '')] : [];
    return { ...this.#details, parts: [...text, ...calls] };
  }

  #addEvent(event: Fields): void {
    const choice = fieldsOf(listOf(event.choices)[0]);
    const delta = fieldsOf(choice.delta ?? event.delta);
    this.#append(textOfEvent(event, delta));
    this.#addCalls(event, delta);

    const whole = fieldsOf(event.message ?? event.response ?? event);
    const usage = usageOf(whole);
    const details = this.#details;
    details.id ??= usage.model === undefined ? undefined : asString(whole.id);
    details.model ??= usage.model;
    details.inputTokens = usage.inputTokens || details.inputTokens;
    details.outputTokens = usage.outputTokens ?? details.outputTokens;
    details.finishReason = asString(choice.finish_reason ?? delta.stop_reason) ?? details.finishReason;
  }

  #addCalls(event: Fields, delta: Fields): void {
    for (const call of listOf(delta.tool_calls).map(fieldsOf)) {
      const { name, arguments: input } = fieldsOf(call.function);
      this.#extendCall(asNumber(call.index), call.id, name, input);
    }
    const block = fieldsOf(event.content_block);
    if (block.type === 'tool_use') this.#extendCall(event.index, block.id, block.name, '');
    if (this.#calls.has(event.index) && delta.type === 'input_json_delta') {
      this.#extendCall(event.index, undefined, undefined, delta.partial_json);
    }
    const item = fieldsOf(event.item);
    if (event.type === 'response.output_item.done' && item.type === 'function_call') {
      this.#extendCall(item.call_id, item.call_id, item.name, item.arguments);
    }
  }

  #extendCall(key: unknown, id: unknown, name: unknown, input: unknown): void {
    const call = this.#calls.get(key) ?? { id, name, input: '' };
    if (call.input.length <= this.#maxLength) call.input += asString(input) ?? '';
    this.#calls.set(key, call);
  }

  #append(text: string | undefined): void {
    if (text === undefined) return;
    if ((this.#text?.length ?? 0) > this.#maxLength) this.cut = true;
    else this.#text = (this.#text ?? '') + text;
  }
}

function textOfEvent(event: Fields, delta: Fields): string | undefined {
  if (event.type === 'response.output_text.delta') return asString(event.delta);
  if (event.type === 'text-delta') return asString(event.text ?? event.delta ?? event.textDelta);
  if (roleOf(event) !== 'assistant') return asString(delta.content ?? delta.text);
  return toParts(event.content)
    .map((part) => (part.type === 'text' ? part.content : ''))
    .join('');
}
