import type { RunResult } from './run-result.js';

const MOST_FAILURES = 12;
const MOST_OF_A_CAUSE = 4;

/** The first few failures of each cause, for a judge to read. */
export class FailureSample {
  readonly failures: RunResult[] = [];

  add(result: RunResult): void {
    if (result.status !== 'fail' || this.failures.length >= MOST_FAILURES) return;
    const alike = this.failures.filter(
      ({ rootCause }) => rootCause?.step === result.rootCause?.step && rootCause?.fault === result.rootCause?.fault,
    );
    if (alike.length < MOST_OF_A_CAUSE) this.failures.push(result);
  }
}
