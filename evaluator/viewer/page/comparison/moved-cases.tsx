import type { JSX } from 'preact';
import type { CaseChange, CaseSide } from '../../../results/comparison/comparison.js';
import { count, oneLine, thousands } from '../../../results/wording.js';
import { Badge, StatusBadge } from '../parts/badge.js';
import { Section } from '../parts/section.js';
import { Field, Text } from '../parts/text.js';
import { useFew } from '../parts/use-few.js';

export type RunLink = (side: 'baseline' | 'candidate', runId: string) => string | undefined;

interface Props {
  title: string;
  cases: CaseChange[];
  total: number;
  runLink?: RunLink;
}

export function MovedCases({ title, cases, total, runLink }: Props): JSX.Element | null {
  const [shown, more] = useFew(cases, 10);
  if (total === 0) return null;
  return (
    <Section
      title={title}
      aside={`${cases.length < total ? `${thousands(cases.length)} of ` : ''}${count(total, 'case')}`}
    >
      {shown.map(({ caseId, question, references: [reference], baseline, candidate }) => (
        <article key={candidate.runId} class="card moved">
          <header>
            <h3 dir="auto">{oneLine(question ?? caseId ?? '', 300)}</h3>
            {reference && <p class="muted small">Reference: {oneLine(reference, 400)}</p>}
          </header>
          <div class="halves">
            <Side name="Baseline" side={baseline} link={runLink?.('baseline', baseline.runId)} />
            <Side name="Candidate" side={candidate} link={runLink?.('candidate', candidate.runId)} />
          </div>
        </article>
      ))}
      {more}
    </Section>
  );
}

function Side({ name, side, link }: { name: string; side: CaseSide; link?: string }): JSX.Element {
  const { passed, runs, answer, rootCause } = side;
  const outcome =
    runs === 1 ? (
      <StatusBadge status={passed ? 'pass' : 'fail'} />
    ) : (
      <Badge tone={passed === runs ? 'good' : 'bad'}>
        {passed} of {runs} passed
      </Badge>
    );
  return (
    <Field
      label={
        <span class="row">
          {name} {outcome} {link && <a href={link}>Open the run</a>}
        </span>
      }
    >
      <Text text={answer} absent="No answer" />
      {rootCause && <p class="muted small why">{oneLine(rootCause.explanation, 400)}</p>}
    </Field>
  );
}
