import type { JSX } from 'preact';
import type { Analysis } from '../../../results/summary.js';
import { Section } from '../parts/section.js';

export function WrittenAnalysis({ analysis }: { analysis: Analysis }): JSX.Element {
  const { author, summary, findings, recommendations, steps } = analysis;
  return (
    <Section
      title="Analysis"
      aside={author === 'builtin' ? 'Written from the figures, by no model' : `Written by ${author}`}
    >
      <div class="card padded analysis">
        <p class="lead">{summary}</p>
        <div class="two-columns">
          {Object.entries({ Findings: findings, Recommendations: recommendations }).map(
            ([title, points]) =>
              points.length > 0 && (
                <div key={title}>
                  <h3 class="label">{title}</h3>
                  <ul>
                    {points.map((point) => (
                      <li key={point}>{point}</li>
                    ))}
                  </ul>
                </div>
              ),
          )}
        </div>
        {steps.length > 0 && (
          <details>
            <summary>Step by step</summary>
            <ul>
              {steps.map(({ step, text }) => (
                <li key={step}>
                  <strong>{step}</strong> {text}
                </li>
              ))}
            </ul>
          </details>
        )}
      </div>
    </Section>
  );
}
