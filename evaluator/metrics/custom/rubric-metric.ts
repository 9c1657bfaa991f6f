import { type GradedExamples, withExamples } from '../judged/graded-examples.js';
import { NO_JUDGE, noOutput } from '../judged/lacking.js';
import { contextMaterial, referenceMaterial } from '../judged/material.js';
import { hasResult } from '../judged/step-material.js';
import type { Metric } from '../metric.js';
import { placement } from './placement.js';
import type { Rubric } from './rubric.js';

export type { Rubric };

export function rubricMetric(rubric: Rubric, graded?: GradedExamples): Metric {
  const { name, question, scale = 'yes/no', examples, threshold, steps, needs = [] } = rubric;
  return {
    name,
    description: question,
    ...placement(steps),
    needs: ['judge', ...needs],
    calls: `one call for each ${steps ? 'step that it names' : 'run'}`,
    threshold: threshold ?? (scale === 'yes/no' ? 1 : 0.75),
    async measure(subject) {
      const { run, step, output, judge } = subject;
      if (!judge) return NO_JUDGE;
      if (step ? !hasResult(step) : output === null) return noOutput(subject);
      const more = {};
      for (const need of needs) {
        const material = need === 'reference' ? referenceMaterial(subject) : contextMaterial(run, step);
        if (Object.keys(material).length === 0) return { skipped: `There is no ${need}.` };
        Object.assign(more, material);
      }
      // It brings zod, which a scoring without a judge does not load.
      const { askRubric } = await import('./ask-rubric.js');
      return askRubric(withExamples(judge, graded, [name]), { question, scale, examples }, subject, more);
    },
  };
}
