import { Fragment, type JSX } from 'preact';
import type { ShownSummary } from '../../../reports/html/page-data.js';
import { count, oneLine, thousands } from '../../../results/wording.js';
import { tokensOf } from '../parts/format.js';
import { Facts, Section } from '../parts/section.js';

const MOST_NAMED = 3;

/** What was scored, and what was left out. */
export function Inputs({ summary }: { summary: ShownSummary }): JSX.Element {
  const { input, dataset, judge, casesWithoutRun } = summary;
  const quoted = (texts: string[]): string[] => texts.slice(0, MOST_NAMED).map((text) => `“${oneLine(text, 80)}”`);
  const lines = {
    Traces: [
      ...input.sources.slice(0, MOST_NAMED),
      input.sources.length > MOST_NAMED && 'and others',
      `${count(input.spans, 'span')} in ${count(input.sessions, 'session')}`,
    ],
    'Left out': [
      input.skippedRecords > 0 && count(input.skippedRecords, 'broken record'),
      input.unsampledRuns > 0 && `${count(input.unsampledRuns, 'run')} by sampling`,
    ],
    Dataset: dataset
      ? [dataset.path, count(dataset.cases, 'case')]
      : ['None. Add --dataset to hold the answers against references.'],
    'With no run':
      casesWithoutRun > 0
        ? [count(casesWithoutRun, 'case'), ...quoted(dataset?.casesWithoutRun.map(({ question }) => question) ?? [])]
        : [],
    'With no case': dataset?.runsWithoutCase
      ? [count(dataset.runsWithoutCase, 'run'), ...quoted(dataset.unmatchedQuestions)]
      : [],
    Judge: judge
      ? [
          judge.name,
          count(judge.calls, 'call'),
          judge.cacheHits > 0 && `${thousands(judge.cacheHits)} from the cache`,
          tokensOf(judge.usage),
          judge.cost !== undefined && `cost ${judge.cost.toFixed(4)}`,
        ]
      : ['Built in. Add --judge for the criteria that need a model.'],
    'Scored by': [`otel-eval ${summary.version}`],
  };
  return (
    <Section title="What was scored">
      <dl class="definitions small">
        {Object.entries(lines).map(
          ([name, items]) =>
            items.some(Boolean) && (
              <Fragment key={name}>
                <dt>{name}</dt>
                <dd>
                  <Facts items={items} />
                </dd>
              </Fragment>
            ),
        )}
      </dl>
    </Section>
  );
}
