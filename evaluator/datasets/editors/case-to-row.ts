import type { Case } from '../case.js';
import { derivedId, sharedId } from '../case-ids.js';

/** A case in the shape that files hold, without what is empty or can be derived. */
export function caseToRow(testCase: Case): Record<string, unknown> {
  const { id, question, earlierTurns = [], references, tags } = testCase;
  const bare = Object.values(tags).every((value) => value === '') && !Object.keys(tags).join().includes('=');
  const row = {
    id: id === '' || sharedId(id) === derivedId(testCase) ? undefined : id,
    ...(earlierTurns.length > 0 ? { turns: [...earlierTurns, question] } : { question }),
    reference: references.length === 1 ? references[0] : undefined,
    references: references.length > 1 ? references : undefined,
    contexts: testCase.contexts,
    document_ids: testCase.documentIds,
    tools: testCase.tools?.map((tool) => (tool.arguments === undefined ? tool.name : tool)),
    steps: testCase.steps,
    tags: Object.keys(tags).length === 0 ? undefined : bare ? Object.keys(tags) : tags,
    session_id: testCase.sessionId,
  };
  return Object.fromEntries(Object.entries(row).filter(([, value]) => value !== undefined));
}
