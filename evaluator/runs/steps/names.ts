import type { Expectation } from '../content/find-documents.js';

const REWRITES =
  /rewrit|rephras|reformul|paraphras|expand|expansion|decompos|queries|questions|keywords|plan|tools|pars|split/i;
const PREPARES = /rewrit|rephras|reformul|expand|decompos|rout|classif|(?<![a-z])plan/i;
const NARROWS = /rank|filter|select|dedup|top.?[kn]|grade|compress|prun|threshold|cut.?off|postprocess/i;
const FETCHES =
  /retriev|(?<!re)search|lookup|look.up|fetch|recall|bm25|vector|(?:get|find|load).?(?:doc|context|passage|chunk)/i;

/** LangGraph copying its state; LlamaIndex cutting text, as it does to build an index, putting a request together or passing events on. */
const PLUMBING =
  /^(?:(?:__start__|ChannelWrite<[^>]*>)(?:\.task)?$|\w{0,40}(?:(?:Sentence|Text|Code)Splitter|NodeParser)\.|\w{1,60}\._prepare_chat_with_tools$|\w{0,40}Workflow\w{0,40}\.(?:init_run|setup_agent|parse_agent_output|aggregate_tool_results)$)/;

export const nameSaysPlumbing = (name: string): boolean => PLUMBING.test(name);

export const nameSaysPrepares = (name: string): boolean => PREPARES.test(name);

export const nameSaysNarrows = (name: string): boolean => NARROWS.test(name);

export const nameSaysFetches = (name: string): boolean => FETCHES.test(name) && !REWRITES.test(name);

/** What a bare list is likely to hold, going by the name of the step that returned it. */
export function expectationOf(name: string): Expectation {
  if (REWRITES.test(name)) return 'other';
  return FETCHES.test(name) || /rerank/i.test(name) ? 'documents' : 'unknown';
}
