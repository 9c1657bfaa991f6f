import type { Run, Step } from '../../runs/run.js';
import { drawsOn, newWords, WHOLLY } from './draws-on.js';
import { type Documents, type Passage, splitQuoted } from './passages.js';
import { evidenceIn } from './prompt-context.js';
import { isAsideByName, searchesByName, summarisesByName } from './step-names.js';
import type { StepTree } from './step-tree.js';

export interface Surroundings {
  run: Run;
  tree: StepTree;
  writer: Step | undefined;
  documents: Documents;
  /** The passages that earlier stages produced. */
  known: Passage[];
  /** Some step of the run is marked as a search or a tool. */
  typed: boolean;
}

interface Produced {
  /** Absent where it was not captured. */
  output?: Passage[];
  /** It is text made from earlier evidence, such as a summary or a prompt. */
  rewritten: boolean;
}

const DRAWN_FROM_EVIDENCE = 0.5;
const BYPASSED = 0.7;
/** Shorter text is a verdict or a label, as a grader or a router gives. */
const LEAST_WORDS = 3;
const LEAST_SOURCE_WORDS = 5;
const EMPTY_RESULT = /^(?:|\[\]|\{\}|null|None|""|\{ ?"\w{1,30}": ?\[\] ?\})$/;
/** The count that stands beside an empty list. */
const NO_HITS = /, ?"(?:count|total)": ?0\b|"(?:count|total)": ?0, ?/g;
const LONGEST_EMPTY_RESULT = 200;

/** The evidence that a step passed on. Undefined for a step that evidence does not pass through, such as a router. */
export function stageOutput(step: Step, around: Surroundings): Produced | undefined {
  const { run, tree, documents, known } = around;
  const fetches = step.kind === 'retrieval' || step.kind === 'rerank' || step.kind === 'tool';
  // A step that passes a graph's state along shows its empty list of documents, and has searched for nothing.
  if (!fetches && known.length === 0 && step.documents?.length === 0 && isAsideByName(step)) return undefined;
  if (step.documents) return { output: documents.passages(step.documents, step.truncated), rewritten: false };
  const wraps = tree.childrenOf(step).length > 0;
  if (step.output === null) {
    return fetches && !wrapsFetching(step, tree) ? { rewritten: false } : undefined;
  }
  if (!fetches && (step.toolCalls?.length || step.output === run.question)) return undefined;

  const { quoted, rest } = splitQuoted(step.output, known);
  const own: Passage = {
    text: quoted.length === 0 ? step.output : rest,
    form: step.kind === 'tool' ? 'data' : undefined,
  };
  const output = own.text ? [...quoted, own] : quoted;
  if (fetches) return { output: isEmptyResult(step.output) ? [] : output, rewritten: wraps && quoted.length > 0 };
  if (quoted.length > 0) return { output: evidenceIn(step.output, run, known), rewritten: true };
  if (known.length === 0) return isUntypedSource(step, step.output, around) ? { output, rewritten: false } : undefined;
  const drawn = drawsOn(step.output, known, run.question);
  if (!rewritesEvidence(step, step.output, drawn, around)) return undefined;
  return { output: [{ ...own, form: drawn >= WHOLLY ? undefined : 'rewritten' }], rewritten: true };
}

function wrapsFetching(step: Step, tree: StepTree): boolean {
  return tree.childrenOf(step).some((child) => child.documents || child.kind === step.kind);
}

function isEmptyResult(output: string): boolean {
  return output.length < LONGEST_EMPTY_RESULT && EMPTY_RESULT.test(output.replace(NO_HITS, '').trim());
}

function rewritesEvidence(step: Step, output: string, drawn: number, around: Surroundings): boolean {
  const { run, tree, writer, known } = around;
  if (isAsideByName(step) || isNextQuery(step, output, tree)) return false;
  if (summarisesByName(step) && step.kind === 'llm') return true;
  if (isSubAgentReport(step, output, around)) return true;
  if (newWords(output, run.question).length < LEAST_WORDS) {
    // An extract may be little more than a value.
    return (
      step.kind === 'llm' &&
      drawn >= WHOLLY &&
      /\d/.test(output) &&
      /\p{L}/u.test(output) &&
      writer?.input?.includes(output) === true
    );
  }
  if (drawn >= WHOLLY || summarisesByName(step) || writer?.input?.includes(output)) return true;
  // A critic or a planner also talks of the documents, but the answer is not written from what it says.
  const answerFrom = (passages: Passage[]): number => drawsOn(run.answer ?? '', passages, run.question);
  const bypassed = answerFrom(known) - answerFrom([{ text: output }]) > BYPASSED;
  return drawn >= DRAWN_FROM_EVIDENCE && !bypassed;
}

/** What a sub-agent hands back takes the place of all that it read, however little it says. */
function isSubAgentReport(step: Step, output: string, { tree, writer }: Surroundings): boolean {
  const agent = step.kind === 'llm' ? tree.parentOf(step) : undefined;
  if (agent?.kind !== 'agent' && agent?.kind !== 'tool') return false;
  if (!writer || tree.encloses(agent, writer) || !output.trim() || !agent.output?.includes(output)) return false;
  return tree.descendantsOf(agent).some(({ kind }) => kind === 'retrieval' || kind === 'tool');
}

function isNextQuery(step: Step, output: string, tree: StepTree): boolean {
  const position = tree.position(step);
  return tree.finished
    .slice(position + 1, position + 4)
    .some((next) => next.kind === 'retrieval' && !next.inputDocuments && next.input?.includes(output.trim()));
}

/** A plain function that looks something up, in an app that gives its steps no kind. */
function isUntypedSource(step: Step, output: string, { run, tree, writer, typed }: Surroundings): boolean {
  if (typed || step.kind !== 'chain' || !writer || tree.childrenOf(step).length > 0) return false;
  if ((isAsideByName(step) && !searchesByName(step)) || /prompt|template|pars/i.test(step.name)) return false;

  return newWords(output, run.question).length >= LEAST_SOURCE_WORDS;
}
