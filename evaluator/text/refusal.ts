const DECLINES =
  /\b(?:i|we) (?:do not|don't|cannot|can't|could not|couldn't|can only) (?:know|have|find|answer|help)|\b(?:unable|not able) to (?:answer|help|find)|^INVALID$/i;

/** Whether an answer declines the question or says that it does not know. */
export function isRefusal(answer: string): boolean {
  return DECLINES.test(answer.replaceAll('’', "'"));
}
