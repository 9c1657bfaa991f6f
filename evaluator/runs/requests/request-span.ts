import { OWN } from '../../spans/own-attributes.js';
import type { Span } from '../../spans/span.js';
import type { Run } from '../run.js';

/** One message that `otel-eval run` sent to the app, and what came back. It is stored as the root span of its trace. */
export interface Request
  extends Pick<Span, 'traceId' | 'spanId' | 'startNs' | 'endNs'>,
    Pick<Run, 'caseId' | 'replica'> {
  sessionId: string;
  parameters: NonNullable<Run['parameters']>;
  question: string;
  answer?: string;
  /** The answer was picked from the reply by its shape, so the trace knows better. */
  isGuess?: boolean;
  error?: string;
}

const CLIENT = 3;
const RESOURCE = { 'service.name': 'otel-eval' };

export const isRequestSpan = (span: Span): boolean => span.attributes[OWN.request] !== undefined;

export function requestSpan(request: Request): Span {
  const { traceId, spanId, startNs, endNs, caseId, replica, answer, error } = request;
  return {
    traceId,
    spanId,
    name: 'request',
    kind: CLIENT,
    startNs,
    endNs,
    status: error === undefined ? { code: 'ok' } : { code: 'error', message: error },
    attributes: {
      [OWN.request]: request.isGuess ? 'guessed' : 'sure',
      'session.id': request.sessionId,
      [OWN.input]: request.question,
      ...(answer !== undefined && { [OWN.output]: answer }),
      ...(caseId !== undefined && { [OWN.caseId]: caseId }),
      ...(replica !== undefined && { [OWN.replica]: replica }),
      ...Object.fromEntries(
        Object.entries(request.parameters).map(([name, value]) => [OWN.parameterPrefix + name, value]),
      ),
    },
    events: [],
    links: [],
    resource: RESOURCE,
    scope: { name: 'otel-eval' },
  };
}

export function requestOf({ traceId, spanId, startNs, endNs, status, attributes }: Span): Request {
  const text = (name: string): string | undefined => (name in attributes ? String(attributes[name]) : undefined);
  const replica = text(OWN.replica);
  const parameters = Object.entries(attributes).flatMap(([key, value]) =>
    key.startsWith(OWN.parameterPrefix) && typeof value !== 'object'
      ? [[key.slice(OWN.parameterPrefix.length), value]]
      : [],
  );
  return {
    traceId,
    spanId,
    startNs,
    endNs,
    sessionId: text('session.id') ?? traceId,
    caseId: text(OWN.caseId),
    replica: replica === undefined ? undefined : Number(replica),
    parameters: Object.fromEntries(parameters),
    question: text(OWN.input) ?? '',
    answer: text(OWN.output),
    isGuess: attributes[OWN.request] === 'guessed',
    error: status.code === 'error' ? (status.message ?? 'The request failed.') : undefined,
  };
}
