import type { Case } from '../../datasets/case.js';
import type { Parameters, RunSettings } from './run-settings.js';

/** One conversation to hold with the chatbot. */
export interface Trial {
  caseId?: string;
  /** What the user says, in order. The last is the case's question. */
  turns: string[];
  parameters: Parameters;
  replica?: number;
}

/** A case's combinations follow one another, so that a slow spell or an interruption hits them all alike. */
export function trialsOf(cases: Case[], { parameters: grid = {}, replicas = 1 }: RunSettings): Trial[] {
  const combinations = Object.entries(grid).reduce<Parameters[]>(
    (partial, [name, values]) => partial.flatMap((others) => values.map((value) => ({ ...others, [name]: value }))),
    [{}],
  );
  return Array.from({ length: replicas }, (_, index) => (replicas > 1 ? index + 1 : undefined)).flatMap((replica) =>
    cases.flatMap(({ id, earlierTurns = [], question }) =>
      combinations.map((parameters) => ({ caseId: id, turns: [...earlierTurns, question], parameters, replica })),
    ),
  );
}
