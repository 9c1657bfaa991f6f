import { type OptionNames, warnOfUnknownOptions } from './unknown-options.js';

export interface CaptureOptions {
  /** The most characters in one attribute. Longer content is shortened, and JSON stays valid. */
  maxLength?: number;
  /** Called with every string of the content before it is recorded. */
  redact?: (text: string) => string;
}

export interface InstrumentationOptions {
  /** Whether inputs, outputs, logged values and error messages are recorded, and how. */
  capture?: boolean | CaptureOptions;
  /** Lets a request's baggage set every `param`, or those named. Any caller can then set them. */
  paramsFromRequests?: boolean | readonly string[];
  /** Switches `cached` on: `true`, or the folder for its results. */
  stepCache?: boolean | string;
}

export interface Settings {
  capture: boolean;
  maxLength: number;
  redact?: (text: string) => string;
  paramsFromRequests: boolean | readonly string[];
  cacheFolder?: string;
}

export const INSTRUMENTATION_OPTIONS: OptionNames<InstrumentationOptions> = {
  capture: true,
  paramsFromRequests: true,
  stepCache: true,
};
const CAPTURE_OPTIONS: OptionNames<CaptureOptions> = { maxLength: true, redact: true };
const DEFAULT_MAX_LENGTH = 262_144;

let given: InstrumentationOptions = {};
let resolved: Settings | undefined;

/** Changes the options that it names and leaves the others. `startTracing` takes the same options. */
export function configure(options: InstrumentationOptions): void {
  warnOfUnknownOptions('configure()', options, INSTRUMENTATION_OPTIONS);
  applyOptions(options);
}

export function applyOptions(options: InstrumentationOptions): void {
  const capture = typeof options.capture === 'object' ? options.capture : {};
  warnOfUnknownOptions('capture', capture, CAPTURE_OPTIONS);
  const { maxLength } = capture;
  if (maxLength !== undefined && !(maxLength >= 2)) {
    throw new RangeError(`capture.maxLength must be a number of characters, 2 or more, but is ${maxLength}`);
  }
  given = { ...given, ...options };
  resolved = undefined;
}

/** The environment is read at first use, so that an app may load its `.env` file after its imports. */
export function settings(): Settings {
  resolved ??= resolve(given, process.env);
  return resolved;
}

function resolve(options: InstrumentationOptions, env: NodeJS.ProcessEnv): Settings {
  const capture =
    options.capture ??
    !/^(false|no_content)$/i.test(env.OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT?.trim() ?? '');
  const { maxLength = DEFAULT_MAX_LENGTH, redact } = typeof capture === 'object' ? capture : {};
  // The SDK cuts at its own limit without regard for JSON, so stay under it.
  const sdkLimit = Number(env.OTEL_SPAN_ATTRIBUTE_VALUE_LENGTH_LIMIT || env.OTEL_ATTRIBUTE_VALUE_LENGTH_LIMIT);
  const cache = options.stepCache ?? /^(1|true)$/i.test(env.OTEL_EVAL_STEP_CACHE ?? '');
  return {
    capture: capture !== false,
    maxLength: Math.floor(sdkLimit > 0 ? Math.min(maxLength, sdkLimit) : maxLength),
    redact,
    paramsFromRequests: options.paramsFromRequests ?? false,
    cacheFolder: cache === true ? '.otel-eval/steps' : cache || undefined,
  };
}
