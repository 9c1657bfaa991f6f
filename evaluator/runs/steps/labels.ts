import { OWN } from '../../spans/own-attributes.js';
import type { Attributes } from '../../spans/span.js';
import { label, numberOf, underPrefix } from '../content/values.js';
import type { Run } from '../run.js';

/** What an experiment says about a run. Any of its spans may carry it. */
export type Labels = Pick<Run, 'caseId' | 'replica' | 'parameters'>;

export function labelsOf(attributes: Attributes): Labels | undefined {
  const caseId = label(attributes[OWN.caseId]);
  const replica = numberOf(attributes[OWN.replica]);
  const stated = underPrefix(attributes, OWN.parameterPrefix);
  if (caseId === undefined && replica === undefined && !stated) return undefined;
  const entries = Object.entries(stated ?? {}).map(([name, value]) => [
    name,
    typeof value === 'object' ? JSON.stringify(value) : value,
  ]);
  return { caseId, replica, parameters: stated && Object.fromEntries(entries) };
}

/** Where both have a label, the first wins. */
export function mergeLabels(first: Labels | undefined, second: Labels | undefined): Labels | undefined {
  if (!first || !second || first === second) return first ?? second;
  return {
    caseId: first.caseId ?? second.caseId,
    replica: first.replica ?? second.replica,
    parameters:
      first.parameters && second.parameters
        ? { ...second.parameters, ...first.parameters }
        : (first.parameters ?? second.parameters),
  };
}

export function labelsConflict(a: Labels | undefined, b: Labels | undefined): boolean {
  const differ = (key: 'caseId' | 'replica'): boolean =>
    a?.[key] !== undefined && b?.[key] !== undefined && a[key] !== b[key];
  return differ('caseId') || differ('replica');
}
