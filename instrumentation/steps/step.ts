import { type Attributes, context, type Tracer, trace } from '@opentelemetry/api';
import { type AnyFunction, disguiseAs, followCall } from '../calls/follow-call.js';
import { neverThrow } from '../never-throw.js';
import { GEN_AI, OWN } from '../semconv.js';
import { stampSession } from '../sessions/session-context.js';
import { type OptionNames, warnOfUnknownOptions } from '../unknown-options.js';
import { startClock, timeOn } from './clock.js';
import { CURRENT_STEP, recordMetadata } from './current-step.js';
import { CONVENTIONS, type StepKind } from './kinds.js';
import { RunningStep, type StepDefinition } from './running-step.js';
import { activeTracer } from './tracer.js';

type Outcome<R> = R extends AsyncIterable<infer Chunk> | Generator<infer Chunk> ? Chunk[] : R;

export interface StepOptions<F extends AnyFunction = AnyFunction> {
  /** `chain` unless given. */
  kind?: StepKind;
  model?: string;
  provider?: string;
  metadata?: Record<string, unknown>;
  /** `false` keeps this step's content out of the trace. */
  capture?: boolean;
  /** What to record in place of the arguments. */
  input?: (...args: Parameters<F>) => unknown;
  /** What to record in place of the result. For a stream it is given the chunks. */
  output?: (result: Outcome<Awaited<ReturnType<F>>>) => unknown;
}

/** Serves as a standard decorator and as one of `experimentalDecorators`. */
export interface StepDecorator {
  <F extends AnyFunction>(method: F, context: { kind: 'method' }): F;
  <D extends PropertyDescriptor>(target: object, key: string | symbol, descriptor: D): D;
}

/** As a method decorator, where the types of `input` and `output` cannot be inferred. */
type DecoratorOptions = Omit<StepOptions, 'output'> & { output?: (result: never) => unknown };

const OPTIONS: OptionNames<StepOptions> = {
  kind: true,
  model: true,
  provider: true,
  metadata: true,
  capture: true,
  input: true,
  output: true,
};

/** Lets `cached(step(...))` put the cache inside the span, where a hit can be marked. */
export const wrappedSteps = new WeakMap<AnyFunction, { fn: AnyFunction; wrap(fn: AnyFunction): AnyFunction }>();

/** Wraps a sync, async or streaming function, so that each call is a span. */
export function step<F extends AnyFunction>(name: string, options: StepOptions<NoInfer<F>>, fn: F): F;
export function step<F extends AnyFunction>(name: string, fn: F): F;
/** Decorates a method, so that each call is a span. */
export function step(name: string, options?: DecoratorOptions): StepDecorator;
export function step(name: string, options: DecoratorOptions | AnyFunction = {}, fn?: AnyFunction): unknown {
  if (typeof name !== 'string' || name === '') {
    throw new TypeError("step() needs a name first, as in step('retrieve', { kind: 'retrieval' }, fn)");
  }
  if (typeof options === 'function') return wrap(name, {}, options);
  if (fn !== undefined) return wrap(name, options, fn);
  return (method: AnyFunction, _context: unknown, descriptor?: PropertyDescriptor) =>
    descriptor ? { ...descriptor, value: wrap(name, options, descriptor.value) } : wrap(name, options, method);
}

function wrap(name: string, options: DecoratorOptions, fn: AnyFunction): AnyFunction {
  const { kind = 'chain', capture = true, metadata } = options;
  if (typeof fn !== 'function') throw new TypeError(`step "${name}" can wrap only a function or a method`);
  if (!Object.hasOwn(CONVENTIONS, kind)) {
    throw new TypeError(`step "${name}" has the unknown kind "${kind}". Use ${Object.keys(CONVENTIONS).join(', ')}`);
  }
  warnOfUnknownOptions(`step "${name}"`, options, OPTIONS);
  const convention = CONVENTIONS[kind];
  const definition = {
    name,
    kind,
    convention,
    capture,
    input: options.input,
    output: options.output,
  } as StepDefinition;
  const attributes: Attributes = { [GEN_AI.operation]: convention.operation, [OWN.stepKind]: kind };
  if (convention.nameAttribute) attributes[convention.nameAttribute] = name;
  if (options.model) attributes[GEN_AI.requestModel] = options.model;
  if (options.provider) attributes[GEN_AI.provider] = options.provider;

  function traced(tracer: Tracer, self: unknown, args: unknown[]): unknown {
    const parent = context.active();
    const clock = startClock();
    const span = neverThrow('start a span', () =>
      tracer.startSpan(name, { attributes, startTime: timeOn(clock) }, parent),
    );
    if (!span) return Reflect.apply(fn, self, args);
    const running = new RunningStep(span, definition, clock);
    // Here too, so that steps have their session in an SDK that lacks the SessionSpanProcessor.
    stampSession(span, parent);
    if (metadata) neverThrow('record metadata', () => recordMetadata(running, metadata));
    running.begin(args);
    return followCall(trace.setSpan(parent, span).setValue(CURRENT_STEP, running), fn, self, args, running);
  }

  const wrapper = disguiseAs(fn, function (this: unknown, ...args: unknown[]) {
    const tracer = activeTracer();
    return tracer ? traced(tracer, this, args) : Reflect.apply(fn, this, args);
  });
  wrappedSteps.set(wrapper, { fn, wrap: (inner) => wrap(name, options, inner) });
  return wrapper;
}
