import type { StepNode } from '../steps/step-node.js';

const REVIEWS =
  /critic|critique|judge|evaluat|\bgrad(?:e|er|ing)|_grad|grade_|review|moderat|guard|safety|hallucinat|fact.?check|verif|validat|supervisor|rout(?:e|er|ing)|title|follow.?up|suggest|\bscore|\brate |sentiment|classif/i;
const STORES = /(?:^|[^a-zA-Z])(?:log|save|store|persist|record|audit|notify|track|emit|publish)(?![a-z])/;
const WRITES = /answer|respon|reply|generat|synthes|write|compose|final/i;
const VERDICT_WORD =
  /^\W{0,3}(?:yes|no|true|false|ok|done|safe|unsafe|pass(?:ed)?|fail(?:ed)?|approved?|rejected|finish(?:ed)?|end|terminate|continue|success|(?:not )?(?:useful|grounded|supported|relevant)|\d(?:\.\d+)?(?:\/\d+)?)\W{0,3}$/i;
const VERDICT_KEY =
  /^[\s{]{0,9}["']?(?:next|route|goto|score|binary_score|grade|verdict|rating|quality|is_\w+|flagged|passed|safe|approved|status|ok|success)["']?:/i;
const ROUTE = /^(?:__end__|END|FINISH|TERMINATE)$/;
const HEAD_LENGTH = 40;
const INSTRUCTION_LENGTH = 200;

export const nameSaysWrites = (name: string): boolean =>
  WRITES.test(name) && !/rewrit|generateText|^generat(?:ion|e_content)/i.test(name) && !REVIEWS.test(name);

export const isRoute = (text: string): boolean => ROUTE.test(text.trim());

/** A label or a mark, such as a router or a grader gives. */
export function isVerdict(text: string): boolean {
  return isRoute(text) || (text.length < HEAD_LENGTH && VERDICT_WORD.test(text.trim())) || VERDICT_KEY.test(text);
}

/** Whether a step worked on an answer that was already written, and did not replace it: a critic, a router, a logger. */
export function isAside(node: StepNode, answer: string): boolean {
  const { step, conversation, asked } = node;
  if (step.output?.includes(answer)) return false;
  const isPlainCode = step.kind === 'chain' && node.children.length === 0;
  if (isPlainCode && STORES.test(step.name)) return true;
  if (nameSaysWrites(step.name)) return false;
  // Plain code that returns a text, such as a filter of personal data, has edited the answer.
  if (isPlainCode && node.said && !isVerdict(node.said) && !/title/i.test(step.name)) return false;
  const head = answer.trim().slice(0, HEAD_LENGTH);
  const received = step.input?.includes(head) || conversation?.some(({ text }) => text.includes(head));
  if (!received) return step.kind !== 'llm' && /title/i.test(step.name);
  if (isVerdict(step.output ?? '') || REVIEWS.test(step.name)) return true;
  // A prompt says what it is for at its start.
  const instruction = conversation?.[0]?.role === 'system' ? conversation[0].text : (asked?.split(head, 1)[0] ?? '');
  return REVIEWS.test(instruction.slice(0, INSTRUCTION_LENGTH).split(/[.\n]/, 1)[0] ?? '');
}
