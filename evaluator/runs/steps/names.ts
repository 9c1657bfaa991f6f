import type { Expectation } from '../content/find-documents.js';

const REWRITES =
  /rewrit|rephras|reformul|paraphras|expand|expansion|decompos|queries|questions|keywords|plan|tools|pars|split/i;
const NARROWS = /rank|filter|select|dedup|top.?[kn]|grade|compress|prun|threshold|cut.?off|postprocess/i;
const FETCHES =
  /retriev|search|lookup|look.up|fetch|recall|bm25|vector|(?:get|find|load).?(?:doc|context|passage|chunk)/i;

export const nameSaysNarrows = (name: string): boolean => NARROWS.test(name);

export const nameSaysFetches = (name: string): boolean => FETCHES.test(name) && !REWRITES.test(name);

/** What a bare list is likely to hold, going by the name of the step that returned it. */
export function expectationOf(name: string): Expectation {
  if (REWRITES.test(name)) return 'other';
  return FETCHES.test(name) || /rerank/i.test(name) ? 'documents' : 'unknown';
}
