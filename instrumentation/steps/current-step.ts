import { context, createContextKey } from '@opentelemetry/api';
import { capturedJson, capturedText } from '../content/capture.js';
import type { Usage } from '../content/model-reply.js';
import { neverThrow } from '../never-throw.js';
import { OWN } from '../semconv.js';
import { timeOn } from './clock.js';
import type { RunningStep } from './running-step.js';

export const CURRENT_STEP = createContextKey('otel-eval step');

/** The innermost step, even inside another library's span. */
export function currentStep(): RunningStep | undefined {
  return context.active().getValue(CURRENT_STEP) as RunningStep | undefined;
}

function withCurrentStep(what: string, action: (step: RunningStep) => void): void {
  const step = currentStep();
  if (step?.span.isRecording()) neverThrow(what, () => action(step));
}

/** Attaches labels to the current step. They are recorded even when content is not. */
export function setMetadata(metadata: Record<string, unknown>): void {
  withCurrentStep('record metadata', (step) => recordMetadata(step, metadata));
}

export function recordMetadata({ span }: RunningStep, metadata: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(metadata)) {
    const key = OWN.metadataPrefix + name;
    if (typeof value === 'number' || typeof value === 'boolean') span.setAttribute(key, value);
    else if (typeof value === 'string') span.setAttribute(key, capturedText(span, value));
    else if (value !== undefined) span.setAttribute(key, capturedJson(span, key, value));
  }
}

/** Records a named intermediate value on the current step. */
export function logValue(name: string, value: unknown): void {
  withCurrentStep('log a value', ({ span, capturing, clock }) => {
    if (!capturing) return;
    const json = capturedJson(span, OWN.valueJson, value);
    span.addEvent(OWN.valueEvent, { [OWN.valueName]: name, [OWN.valueJson]: json }, timeOn(clock));
  });
}

/** Records tokens and model on the current step, for one that does not return the model's own reply. */
export function setUsage(usage: Usage): void {
  withCurrentStep('record usage', (step) => step.setUsage(usage));
}
