import type { Case } from '../../datasets/case.js';
import { isObject } from '../../datasets/values.js';
import type { RunResult, StepResult } from '../../results/run-result.js';

/** A case that expects what the run did. A reference that the run's own case has stays, being someone's choice. */
export function caseFromRun(result: RunResult, question: string, earlierTurns: string[]): Case {
  const { caseId, answer, references, tags, status, steps } = result;
  const asked = { id: caseId ?? '', question, tags, ...(earlierTurns.length > 0 && { earlierTurns }) };
  // Steps that led to no answer, or to one that is known to be wrong, are nothing to aim at.
  if (!answer?.trim() || (references.length > 0 && status === 'fail')) return { ...asked, references };
  const sound = steps.filter(({ error }) => error === undefined);
  return {
    ...asked,
    references: references.length > 0 ? references : [answer],
    ...sourcesOf(sound),
    tools: callsOf(sound),
    steps: targetsOf(sound),
  };
}

/** A name has one target, so a step that ran twice with different outputs has none. */
function targetsOf(steps: StepResult[]): Case['steps'] {
  const targets = new Map<string, string | null>();
  for (const { name, output, truncated } of steps) {
    const target = truncated || !output?.trim() ? null : output;
    targets.set(name, targets.has(name) && targets.get(name) !== target ? null : target);
  }
  const entries = [...targets].filter((entry): entry is [string, string] => entry[1] !== null);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** The documents that were kept: the last reranker's, or else all that were found. */
function sourcesOf(steps: StepResult[]): Pick<Case, 'documentIds' | 'contexts'> {
  const reranked = steps.findLast(({ kind, documents }) => kind === 'rerank' && documents)?.documents;
  const documents = reranked ?? steps.flatMap((step) => step.documents ?? []);
  if (documents.length === 0) return {};
  const ids = documents.flatMap(({ id, source }) => id ?? source ?? []);
  if (ids.length === documents.length) return { documentIds: [...new Set(ids)] };
  return { contexts: [...new Set(documents.map(({ text }) => text).filter(Boolean))] };
}

/** A tool's span inside another of the same tool is one call, seen twice. */
function callsOf(steps: StepResult[]): Case['tools'] {
  const tools = new Map(steps.filter(({ kind }) => kind === 'tool').map((step) => [step.spanId, step]));
  const nameOf = (step: StepResult | undefined): string | undefined => step?.toolName ?? step?.name;
  const calls = [...tools.values()]
    .filter((step) => nameOf(tools.get(step.parentSpanId ?? '')) !== nameOf(step))
    .map(({ name, toolName = name, toolArguments, truncated }) => ({
      name: toolName,
      // A span may hold a bare value, which would not match the named argument in the model's request.
      arguments: truncated || !isObject(toolArguments) ? undefined : toolArguments,
    }));
  return calls.length > 0 ? calls : undefined;
}
