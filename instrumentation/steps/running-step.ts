import { type HrTime, type Span, SpanStatusCode } from '@opentelemetry/api';
import type { CallObserver } from '../calls/follow-call.js';
import type { StreamObserver } from '../calls/follow-stream.js';
import { capturedText } from '../content/capture.js';
import { asString, fieldsOf } from '../content/fields.js';
import { type ModelReply, toModelReply, type Usage, usageOf } from '../content/model-reply.js';
import { StreamedReply } from '../content/streamed-reply.js';
import { neverThrow } from '../never-throw.js';
import { ERROR_TYPE, GEN_AI, OWN } from '../semconv.js';
import { settings } from '../settings.js';
import { timeOn } from './clock.js';
import { type Convention, captureReply, type StepKind } from './kinds.js';

export interface StepDefinition {
  name: string;
  kind: StepKind;
  convention: Convention;
  capture: boolean;
  input?(...args: unknown[]): unknown;
  output?(result: unknown): unknown;
}

const MAX_CHUNKS = 10_000;

/** One call of a step, from its arguments to the end of its span. */
export class RunningStep implements CallObserver {
  readonly capturing: boolean;
  /** The result was replayed, so the tokens that it reports were not spent. */
  replayed = false;
  #usageIsSet = false;

  constructor(
    readonly span: Span,
    readonly definition: StepDefinition,
    readonly clock: number,
  ) {
    this.capturing = definition.capture && settings().capture && span.isRecording();
  }

  begin(args: unknown[]): void {
    const { convention, input, kind } = this.definition;
    neverThrow('record the input of a step', () => {
      const model = kind === 'llm' ? asString(fieldsOf(args[0]).model) : undefined;
      if (model) this.span.setAttribute(GEN_AI.requestModel, model);
      if (this.capturing) convention.captureInput(this.span, input ? [input(...args)] : args);
    });
  }

  setUsage({ inputTokens, outputTokens, model }: Usage): void {
    if (inputTokens !== undefined) this.span.setAttribute(GEN_AI.inputTokens, inputTokens);
    if (outputTokens !== undefined) this.span.setAttribute(GEN_AI.outputTokens, outputTokens);
    if (model !== undefined) this.span.setAttribute(GEN_AI.responseModel, model);
    this.#usageIsSet ||= inputTokens !== undefined || outputTokens !== undefined;
  }

  succeed(result: unknown): void {
    const time = timeOn(this.clock);
    neverThrow('record the output of a step', () => this.#recordOutput(result, this.#replyIn(result)));
    this.#end(time);
  }

  fail(error: unknown): void {
    const time = timeOn(this.clock);
    this.span.setStatus({ code: SpanStatusCode.ERROR });
    neverThrow('record an error', () => this.#recordError(error, time));
    this.#end(time);
  }

  stream(): StreamObserver {
    // Twice the limit, so that a secret which straddles the limit is still whole when it is redacted.
    const streamed = new StreamedReply(this.capturing ? settings().maxLength * 2 : 0);
    const chunks: unknown[] = [];
    let count = 0;
    let lastRead = timeOn(this.clock);
    const record = (): void =>
      neverThrow('record the output of a stream', () => {
        const { convention, output } = this.definition;
        const reply = convention.replies ? streamed.reply() : undefined;
        const isCut = reply && !output ? streamed.cut : count > MAX_CHUNKS;
        if (isCut && this.capturing) this.span.setAttribute(OWN.truncated, true);
        this.#recordOutput(chunks, reply);
      });
    return {
      chunk: (chunk) => {
        lastRead = timeOn(this.clock);
        if (count++ < MAX_CHUNKS && this.capturing) chunks.push(chunk);
        neverThrow('read a chunk of a stream', () => streamed.add(chunk));
      },
      end: (ending) => {
        const time = ending === 'abandoned' ? lastRead : timeOn(this.clock);
        record();
        this.#end(time);
      },
      fail: (error) => {
        if (count > 0) record();
        this.fail(error);
      },
    };
  }

  #replyIn(result: unknown): ModelReply | undefined {
    return this.definition.convention.replies ? toModelReply(result) : undefined;
  }

  #recordOutput(result: unknown, reply: ModelReply | undefined): void {
    const { convention, output, kind } = this.definition;
    // A chain that hands a model's reply on has spent no tokens of its own.
    if (kind === 'llm' && typeof result !== 'string' && !this.replayed) {
      if (!this.#usageIsSet) this.setUsage(reply ?? usageOf(fieldsOf(result)));
      if (reply?.id) this.span.setAttribute(GEN_AI.responseId, reply.id);
    }
    if (!this.capturing) return;
    const shown = output ? output(result) : result;
    const shownReply = output ? this.#replyIn(shown) : reply;
    if (shownReply) captureReply(this.span, shownReply);
    else convention.captureOutput(this.span, shown);
  }

  #recordError(error: unknown, time: HrTime): void {
    const { span } = this;
    const { name, message, stack } = fieldsOf(error);
    // A subclass that sets no name of its own inherits "Error".
    const type = (name === 'Error' ? (error as Error).constructor.name : asString(name)) || '_OTHER';
    span.setAttribute(ERROR_TYPE, type);
    // Error messages often quote the input, so they count as content.
    const captured = (text: string | undefined): string | undefined =>
      this.capturing && text !== undefined ? capturedText(span, text) : undefined;
    const text = captured(asString(message) ?? String(error));
    span.setStatus({ code: SpanStatusCode.ERROR, message: text ?? type });
    span.recordException({ name: type, message: text, stack: captured(asString(stack)) }, time);
  }

  /** Ending a span runs the app's span processors. */
  #end(time: HrTime): void {
    neverThrow('end a span', () => this.span.end(time));
  }
}
