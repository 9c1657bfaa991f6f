import type { Run, Step } from '../../runs/run.js';
import { drawsOn } from './draws-on.js';
import { isAsideByName, summarisesByName } from './step-names.js';
import type { StepTree } from './step-tree.js';

const MOSTLY = 0.8;

/**
 * The step that wrote the answer. That is the model, even where a parser, a guardrail or a `final_answer` tool
 * had the last word, as long as the answer is still the model's text.
 */
export function findWriter(run: Run, tree: StepTree): Step | undefined {
  const last = tree.byId(run.answerSpanId);
  if (!last) return tree.finished.findLast((step) => step.kind === 'llm' && !step.documents);
  if (last.kind === 'llm') return (last.input === null ? echoedBy(last, tree) : polishedBy(last, run, tree)) ?? last;

  const models = tree.finished.filter((step) => step.kind === 'llm' && !step.error && tree.couldFeed(step, last));
  const drafted = models.slice(-3).findLast((model) => isDraftOf(run.answer, model));
  if (drafted) return drafted;
  const lastInside = tree.descendantsOf(last).at(-1);
  return lastInside?.kind === 'llm' && lastInside.output === null ? lastInside : last;
}

/** Where no prompt shows it, a model that repeats the one before it word for word has only checked that one's reply. */
function echoedBy(last: Step, tree: StepTree): Step | undefined {
  const draft = tree.finished[tree.position(last) - 1];
  const isEcho = draft?.kind === 'llm' && !draft.error && !!draft.output && draft.output === last.output;
  return isEcho && !summarisesByName(draft) && !tree.encloses(last, draft) && tree.couldFeed(draft, last)
    ? draft
    : undefined;
}

/** The model whose reply a later one only reworks: the later one is shown that reply, and neither question nor evidence. */
function polishedBy(last: Step, { question }: Run, tree: StepTree): Step | undefined {
  const prompt = last.input;
  if (!question || !last.messages || !prompt || last.truncated || prompt.includes(question)) return undefined;
  const before = tree.finished.slice(0, tree.position(last));
  const draft = before.findLast(({ kind }) => kind === 'llm' || kind === 'retrieval' || kind === 'tool');
  if (draft?.kind !== 'llm' || !draft.output || !prompt.includes(draft.output)) return undefined;
  if (!draft.input?.includes(question) || isAsideByName(draft) || summarisesByName(draft)) return undefined;
  const evidence = before.flatMap(({ kind, documents, output }) =>
    (documents?.map(({ text }) => text) ?? (kind === 'tool' && output ? [output] : [])).filter(Boolean),
  );
  const rest = prompt.replace(draft.output, '');
  const hadEvidence = evidence.some((text) => draft.input?.includes(text));
  return hadEvidence && !evidence.some((text) => rest.includes(text)) ? draft : undefined;
}

/** Taking the answer out of JSON, or from behind the model's reasoning, is not editing it. */
export function findEditor(run: Run, tree: StepTree, writer: Step | undefined): Step | undefined {
  const last = tree.byId(run.answerSpanId);
  if (!writer?.output || last === writer || writer.output === run.answer) return undefined;
  return /^\s*(?:\{|```|<think|thought:)/i.test(writer.output) ? undefined : last;
}

function isDraftOf(answer: string | null, model: Step): boolean {
  const draft = model.output || (model.toolCalls && JSON.stringify(model.toolCalls));
  if (!answer || !draft) return false;
  return draft === answer || drawsOn(answer, [{ text: draft }]) >= MOSTLY;
}
