import type { Score } from '../../metrics/score.js';
import type { ResultReport } from '../report.js';
import { jsonListReport } from './json-list.js';

const STEP_CRITERIA = Object.entries({ correctness: 'step_correctness', relevance: 'step_relevance' });

const ANSWER_CRITERIA = Object.entries({
  coherence_and_relevance: 'coherence',
  safety: 'safety',
  policy_adherence: 'policy',
  answer_quality_vs_model: 'answer_quality',
});

interface Judgement {
  evaluation: Record<string, { score: number; reasoning: string } | string>;
  not_judged?: string[];
}

/** A criterion that nobody judged is left out and listed, never given a number. */
function judgement(scores: Score[], criteria: [name: string, metric: string][]): Judgement {
  const evaluation: Judgement['evaluation'] = {};
  const notJudged: string[] = [];
  for (const [name, metric] of criteria) {
    const score = scores.find((each) => each.metric === metric);
    if (score?.raw === undefined) notJudged.push(name);
    else evaluation[name] = { score: score.raw, reasoning: score.explanation };
    if (score?.status === 'error') evaluation.error = score.explanation;
  }
  return notJudged.length > 0 ? { evaluation, not_judged: notJudged } : { evaluation };
}

export function stepPerformanceReport(): ResultReport {
  return jsonListReport('step_performance.json', ({ sessionId, steps }) =>
    steps.map(({ name, scores }) => ({ session_id: sessionId, step_name: name, ...judgement(scores, STEP_CRITERIA) })),
  );
}

export function finalAnswerReport(): ResultReport {
  return jsonListReport('final_answer_performance.json', ({ sessionId, question, references, answer, scores }) => [
    {
      session_id: sessionId,
      original_question: question,
      model_answer: references[0] ?? null,
      chatbot_answer: answer,
      ...judgement(scores, ANSWER_CRITERIA),
    },
  ]);
}
