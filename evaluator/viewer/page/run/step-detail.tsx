import type { JSX } from 'preact';
import type { FactTrail } from '../../../metrics/evidence/evidence.js';
import type { Score } from '../../../metrics/score.js';
import type { StepResult } from '../../../results/run-result.js';
import { count, duration } from '../../../results/wording.js';
import type { Document } from '../../../runs/run.js';
import { Badge, Notice } from '../parts/badge.js';
import { tokensOf } from '../parts/format.js';
import { Facts } from '../parts/section.js';
import { Field, Text } from '../parts/text.js';
import { useFew } from '../parts/use-few.js';
import { ScoreList } from './score-list.js';

export function StepDetail({
  step,
  facts,
  scores,
}: {
  step: StepResult;
  facts: FactTrail[];
  scores: Score[];
}): JSX.Element {
  const { documents, error, selfMs, durationMs } = step;
  return (
    <div class="step-detail">
      {error !== undefined && (
        <Notice tone="warn">
          <Text text={error || 'It gave no message.'} />
        </Notice>
      )}
      {scores.length > 0 && <ScoreList scores={scores} />}
      <div class="two-columns">
        <Field label="Input">
          <Content text={step.input} />
        </Field>
        {documents ? (
          <Field label={`Output: ${count(documents.length, 'document')}`}>
            <Documents documents={documents} facts={facts} />
            {step.output && (
              <details>
                <summary>As text</summary>
                <Content text={step.output} />
              </details>
            )}
          </Field>
        ) : (
          <Field label="Output">
            <Content text={step.output} />
          </Field>
        )}
      </div>
      <div class="small">
        <Facts
          items={[
            step.model,
            step.toolName,
            tokensOf(step.usage),
            duration(selfMs) !== duration(durationMs) && `${duration(selfMs)} of its own`,
            step.cached && 'replayed from a cache',
            step.truncated && 'content was cut short in the trace',
            `span ${step.spanId}`,
          ]}
        />
      </div>
    </div>
  );
}

function Content({ text }: { text: string | null }): JSX.Element {
  const json = text && indented(text);
  return (
    <div class={json ? 'content code' : 'content'}>
      <Text text={json || text} />
    </div>
  );
}

/** Only where nothing but white space changes: parsing rounds long numbers and drops repeated keys. */
function indented(text: string): string | undefined {
  if (!/^[[{]/.test(text)) return undefined;
  try {
    const json = JSON.stringify(JSON.parse(text), null, 2);
    return json.replace(/\s/g, '') === text.replace(/\s/g, '') ? json : text;
  } catch {
    return undefined;
  }
}

function Documents({ documents, facts }: { documents: Document[]; facts: FactTrail[] }): JSX.Element {
  const factsIn = ({ id, source }: Document): number =>
    facts.filter(({ sources }) => sources.some((name) => name === id || name === source)).length;
  const [shown, more] = useFew([...documents.entries()], 5, ([, document]) => factsIn(document) > 0);
  return (
    <>
      {shown.map(([at, document]) => (
        <div key={at} class="content document">
          <div class="row">
            <strong>
              {at + 1}. {document.source ?? document.id ?? 'Document'}
            </strong>
            {factsIn(document) > 0 && <Badge tone="good">holds {count(factsIn(document), 'fact')}</Badge>}
            {typeof document.score === 'number' && (
              <span class="muted">score {Number(document.score.toPrecision(3))}</span>
            )}
          </div>
          <Text text={document.text || null} absent="Its text was not captured" />
        </div>
      ))}
      {more}
    </>
  );
}
