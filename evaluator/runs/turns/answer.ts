import type { AttributeMapping } from '../attribute-mapping.js';
import { decode } from '../content/decode.js';
import { answerIn, unwrap } from '../content/payload.js';
import { render } from '../content/render.js';
import { isRecord, type Value } from '../content/values.js';
import type { Step } from '../run.js';
import { nameSaysFetches } from '../steps/names.js';
import { backwards, type StepNode } from '../steps/step-node.js';
import { isAside, isRoute, isVerdict, nameSaysWrites } from './asides.js';

/** Tools by which an agent hands in its answer. */
const ANSWER_TOOL =
  /^(?:final_?(?:answer|result|output|response)(?:tool)?|submit_?answer|respond(?:_to_user)?|answer|finish|set_model_response|attempt_completion|structured_?output)$/i;
/** Such as the name of the node that a graph goes to next. */
const LABEL = /^[a-z_]{0,30}$/;
/** How many steps back an answer is looked for, behind those that only comment on it. */
const LOOK_BACK = 50;
const CUT_MARK = /(?:\.{3}|…)$/;

export interface Answer {
  text: string;
  node: StepNode;
}

/** How a run ended: with an answer, with an error, or with neither in sight. */
export type Ending = Partial<Answer> & { error?: Step['error'] };

export function findEnding(roots: StepNode[], question: string | undefined, mapping?: AttributeMapping): Ending {
  const all = backwards(roots);
  const named = all.find(({ step }) => step.name === mapping?.answerSpan && (step.output !== null || step.error));
  if (named?.step.error) return { error: named.step.error };
  if (named) return { text: named.said ?? named.step.output ?? '', node: named };
  const ending = lastWord(backwards(roots, isOnTheWay), question, roots.length === 1);
  if (ending.error) return ending;
  for (const node of all) {
    const text = node.runOutput === undefined ? undefined : answerIn(unwrap(decode(node.runOutput)));
    if (text) return { text, node };
  }
  return uncut(ending, all);
}

/** A wrapper may record only the beginning of the answer, where the step that wrote it has it all. */
function uncut(ending: Ending, nodes: StepNode[]): Ending {
  if (ending.text === undefined || !ending.node?.step.truncated) return ending;
  const beginning = ending.text.replace(CUT_MARK, '');
  let longest = ending;
  for (const node of nodes) {
    const text = node.step.kind === 'tool' ? node.step.output : node.said;
    if (node.sideline || !text?.startsWith(beginning)) continue;
    if (!node.step.truncated) return { text, node };
    if (text.length > (longest.text?.length ?? 0)) longest = { text, node };
  }
  return longest;
}

/** What a model says inside a search or a tool is not said to the user. */
function isOnTheWay({ step, sideline }: StepNode): boolean {
  return !sideline && step.kind !== 'tool' && step.kind !== 'retrieval' && step.kind !== 'rerank';
}

/** Goes back from the end of the run to the last text that was meant for the user. */
function lastWord(nodes: StepNode[], question: string | undefined, hasOneRoot: boolean): Ending {
  let fallback: Answer | undefined;
  let wentOn = false;
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at] as StepNode;
    const { step, said } = node;
    const isLeaf = node.children.length === 0;
    const isOutermost = at === 0 && hasOneRoot;
    if (node.sideline) continue;
    if (step.error && !wentOn && !fallback) return { error: step.error };
    if (step.error) continue;
    const handedIn = handedInAnswer(node);
    if (handedIn !== undefined) return { text: handedIn, node };
    if (step.kind === 'retrieval' || step.kind === 'rerank') break;
    // Plain code that looks something up may return it as one text.
    if (step.kind === 'chain' && isLeaf && !isOutermost && looksUp(step.name)) break;
    wentOn ||= isLeaf;
    if (step.kind === 'tool' || step.toolCalls) continue;
    if (step.kind === 'llm' && !said) {
      if (fallback) break;
      return said === '' ? { text: '', node } : {};
    }
    if (step.output === null || (step.documents && said === undefined) || isRoute(step.output)) continue;
    if (step.kind !== 'llm' && said === question && !isLeaf) continue;

    const earlier = isOutermost ? undefined : earlierAnswer(nodes, at);
    if (earlier && isAside(node, earlier.text)) {
      at = earlier.at - 1;
      continue;
    }
    const isLabel = step.kind === 'chain' && !isOutermost && LABEL.test(step.output) && !nameSaysWrites(step.name);
    if (said && !isLabel) return { text: said, node };
    if (said === undefined && isVerdict(step.output) && !(isOutermost && isLeaf)) continue;
    fallback ??= { text: step.output, node };
    if (isLeaf && !isLabel && fallback.node === node) break;
  }
  return fallback ?? {};
}

/** The text that a step could be commenting on: the last before it, with no search or tool in between. */
function earlierAnswer(nodes: StepNode[], from: number): { text: string; at: number } | undefined {
  const inside = new Set([nodes[from]]);
  for (let at = from + 1; at < Math.min(nodes.length, from + LOOK_BACK); at++) {
    const node = nodes[at] as StepNode;
    if (inside.has(node.parent)) inside.add(node);
    else if (node.sideline) continue;
    else if (!isOnTheWay(node) || (node.step.documents && !node.said)) return undefined;
    else if (node.said && !node.step.toolCalls && !isVerdict(node.said) && mayWrite(node))
      return { text: node.said, at };
  }
  return undefined;
}

function looksUp(name: string): boolean {
  return nameSaysFetches(name) && !nameSaysWrites(name);
}

/** Other plain code may have returned a prompt or a context. */
function mayWrite({ step }: StepNode): boolean {
  return step.kind !== 'chain' || nameSaysWrites(step.name);
}

function handedInAnswer({ step }: StepNode): string | undefined {
  if (step.kind === 'tool') {
    return ANSWER_TOOL.test(step.toolName ?? '')
      ? (answerArgument(step.toolArguments) ?? step.output ?? undefined)
      : undefined;
  }
  return answerArgument(step.toolCalls?.find(({ name }) => ANSWER_TOOL.test(name))?.arguments);
}

function answerArgument(value: Value): string | undefined {
  const values = isRecord(value) ? Object.values(value) : [value];
  if (values.length === 1 && typeof values[0] === 'string') return values[0];
  return answerIn(value) ?? (render(values.length === 1 ? values[0] : value) || undefined);
}

/** The step that wrote the answer, which those around and after it only passed on. */
export function findWriter({ text, node }: Answer, childrenFirst: StepNode[]): StepNode {
  const answer = text.trim();
  const models = childrenFirst.filter(({ step, sideline }) => step.kind === 'llm' && !sideline);
  const model = models.findLast((candidate) => (handedInAnswer(candidate) ?? candidate.said)?.trim() === answer);
  if (model) return model;
  const first = childrenFirst.find(({ said, step }) => said?.trim() === answer && !step.error) ?? node;
  // A step that holds a model's call may have trimmed the reply, or added to it.
  const inner = backwards(first.children, isOnTheWay).find(({ step, said }) => {
    if (step.kind !== 'llm' || step.toolCalls) return false;
    // Some instrumentations record the prompt of a streamed call, but not its reply.
    if (step.output === null) return step.messages !== undefined && !step.error;
    const reply = said?.trim();
    return reply && (answer.includes(reply) || reply.includes(answer));
  });
  return inner ?? first;
}
