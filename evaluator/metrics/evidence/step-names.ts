import type { Step } from '../../runs/run.js';

// What a step's name suggests of its job. These break ties where its kind and content do not tell.

const NARROWS =
  /filter|rank|select|dedup|merge|fus(?:e|ion)|top.?[kn]|threshold|grad(?:e|ing)|compress|prun|trim|limit/i;
const SEARCHES = /search|bm25|vector|dense|sparse|keyword|semantic|lexical|web|lookup/i;
const REWRITES_QUERY =
  /rewrit|rephras|reformul|expan[ds]|decompos|standalone|contextuali[sz]|hyde|quer(?:y|ies)|(?:condense|transform).?question/i;
const DECIDES =
  /rout(?:e|ing)|classif|intent|(?<![a-z])plan|grad(?:e|ing)|guard|moderat|critic|title|history|conversation|memory/i;
const SUMMARISES = /summar|compress|condens|distil|translat/i;
const OF_DOCUMENTS = /doc|passage|chunk|context(?!u)|result/i;

export function narrowsByName({ name }: Step): boolean {
  return NARROWS.test(name);
}

export function searchesByName({ name }: Step): boolean {
  return SEARCHES.test(name);
}

export function rewritesQueryByName({ name }: Step): boolean {
  return REWRITES_QUERY.test(name) && !OF_DOCUMENTS.test(name);
}

/** It works on the question or the conversation, or gives a verdict: its output is not evidence. */
export function isAsideByName(step: Step): boolean {
  return rewritesQueryByName(step) || DECIDES.test(step.name);
}

export function summarisesByName({ name }: Step): boolean {
  return SUMMARISES.test(name);
}
