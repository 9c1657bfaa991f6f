import type { Fault } from '../diagnosis/root-cause.js';

/** Each fault in words: what the step did, and what usually mends it. */
export const FAULTS: Record<Fault, { did: string; advice: string }> = {
  threw: { did: 'threw an error', advice: 'fix the error, or add a retry or a fallback' },
  'bad-query': {
    did: 'lost part of the question',
    advice: 'keep every topic of the question in the query, or search with the original question as well',
  },
  'not-retrieved': {
    did: 'did not find the evidence',
    advice: 'check that the documents are indexed, then fetch more results or add another way of searching',
  },
  dropped: {
    did: 'dropped evidence that it was given',
    advice: 'let more through, or keep the best document for each part of the question',
  },
  changed: {
    did: 'changed a fact that it was given',
    advice: 'tell it to copy figures, names and conditions as they are, or pass the passages on unchanged',
  },
  ignored: {
    did: 'had the evidence and did not use it',
    advice: 'tell it to answer every part of the question from the context, or try a stronger model',
  },
  unsupported: {
    did: 'said what its context does not support',
    advice: 'tell it to keep to the context, and to say so when the context has no answer',
  },
  'not-declined': {
    did: 'answered what it should decline',
    advice: 'give it a way to decline, and a floor for how relevant a document must be',
  },
  'wrong-tool': {
    did: 'did not call the right tool',
    advice: 'say in each description what the tool is for, and what not',
  },
  'wrong-arguments': {
    did: 'passed a tool the wrong arguments',
    advice: "describe the tool's parameters, with an example of each",
  },
  'off-target': { did: 'gave another output than its case expects', advice: 'compare its output with the target' },
  judged: { did: 'was judged to be at fault', advice: 'read the reasoning on the failed runs' },
};
