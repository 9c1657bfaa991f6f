import { among, documentsText } from '../content/documents.js';
import type { Document, Step } from '../run.js';
import { nameSaysFetches, nameSaysNarrows } from './names.js';
import type { StepNode } from './step-node.js';

const OPERATION_PREFIX = /^retrieval\b/;
/** Steps in a row can seem to overlap by this much. */
const CLOCK_GRAIN_NS = 1_000_000n;

/** Gives a kind to the steps that return documents, by whether those are new to the run. */
export function followDocuments(childrenFirst: StepNode[]): void {
  if (childrenFirst.every(isSettled)) return;
  const texts = new Map<string, Document>();
  const seen = new Set<string>();
  const wrappers = new Set<StepNode>();
  let previous: StepNode | undefined;
  for (const node of childrenFirst) {
    const { step } = node;
    const fetches = step.documents !== undefined || step.kind === 'retrieval' || step.kind === 'tool';
    if (node.parent && (fetches || wrappers.has(node))) wrappers.add(node.parent);
    if (!step.documents) continue;
    if (step.documents.some(({ text }) => text === '')) completeFromIds(step, texts);
    const isOld = step.documents.every(({ id, text }) => seen.has(text) || seen.has(`#${id}`));
    if (!wrappers.has(node) && node.said === undefined) settleKind(node, isOld ? previous : undefined);
    for (const document of step.documents) {
      if (document.text !== '') seen.add(document.text);
      if (document.id === undefined) continue;
      seen.add(`#${document.id}`);
      if (document.text !== '') texts.set(document.id, document);
    }
    previous = node;
  }
}

/** Most traces state their kinds and record their texts, and are spared the comparing of documents. */
function isSettled({ step }: StepNode, at: number, nodes: StepNode[]): boolean {
  if (!step.documents) return true;
  if (step.kind === 'chain' || step.documents.some(({ text }) => text === '')) return false;
  return step.kind !== 'retrieval' || (!step.inputDocuments && nodes.findIndex((node) => node.step.documents) === at);
}

/** A reranker often records only ids and scores. */
function completeFromIds(step: Step, known: Map<string, Document>): void {
  const recorded = step.documents ?? [];
  const given = new Map(
    step.inputDocuments?.filter(({ text }) => text !== '').map((document) => [document.id, document]),
  );
  const documents = recorded.map((document) => {
    const whole =
      document.text === '' && document.id !== undefined && (given.get(document.id) ?? known.get(document.id));
    return whole ? { ...whole, ...document, text: whole.text } : document;
  });
  if (step.output === documentsText(recorded)) step.output = documentsText(documents);
  step.documents = documents;
}

/** `earlier` is the last step that returned documents, where this one returned none but those seen before. */
function settleKind(node: StepNode, earlier: StepNode | undefined): void {
  const { step } = node;
  if (step.kind !== 'chain' && step.kind !== 'retrieval') return;
  const { documents = [], inputDocuments: given = [] } = step;
  const name = step.name.replace(OPERATION_PREFIX, '');
  const isGiven = given.length > 0 && documents.every(among(given));
  const narrows = nameSaysNarrows(name);
  if (isGiven && (narrows || !nameSaysFetches(name))) {
    const isSame = documents.length === given.length && documents.every(({ text }, at) => text === given[at]?.text);
    if (narrows || !isSame) step.kind = 'rerank';
  } else if (earlier && (narrows || narrowsSilently(node, earlier, name))) step.kind = 'rerank';
  else if (!earlier || step.kind === 'retrieval' || nameSaysFetches(name) || documents.length === 0) {
    step.kind = 'retrieval';
    // The list that a state starts with is not something that a search works on.
    if (given.length === 0) delete step.inputDocuments;
  }
}

function ranAlongside(step: Step, earlier: Step): boolean {
  const overlap = earlier.endNs - step.startNs;
  return overlap > CLOCK_GRAIN_NS && 2n * overlap > earlier.endNs - earlier.startNs;
}

/** One more search has another query, or a name that says so. */
function narrowsSilently({ step, asked, parent }: StepNode, earlier: StepNode, name: string): boolean {
  const count = step.documents?.length ?? 0;
  if (count === 0 || count >= (earlier.step.documents?.length ?? 0)) return false;
  if (nameSaysFetches(name) || step.name === earlier.step.name) return false;
  // It cannot have narrowed a list that was not there yet.
  if (asked !== undefined && ranAlongside(step, earlier.step)) return false;
  // A hybrid search puts one query to several retrievers.
  if (asked !== undefined && step.kind === 'retrieval' && parent?.step.kind === 'retrieval') return false;
  return asked === undefined || asked === earlier.asked;
}
