/**
 * What a step did with a fact. `found`: its output holds it and its input did not. `kept`: it received it and passed
 * it on. `lost`: it received it and did not. `absent`: it had it on neither side. `unknown`: the trace cannot tell.
 */
export type FactState = 'found' | 'kept' | 'lost' | 'absent' | 'unknown';

export interface FactTrail {
  /** A part of the expected answer, in its own words. */
  fact: string;
  inAnswer: boolean;
  /** The documents or tools that held it. */
  sources: string[];
  /** By span id, for the steps that evidence passes through. */
  steps: Record<string, FactState>;
}
