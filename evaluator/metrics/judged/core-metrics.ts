import type { Metric } from '../metric.js';
import { oncePerRun, oncePerSubject } from '../once-per-run.js';
import { ANSWER_CRITERIA, type AnswerCriterion, answerCall } from './answer-call.js';
import { withExamples } from './graded-examples.js';
import type { JudgingSettings } from './judging-settings.js';
import { NO_JUDGE } from './lacking.js';
import { STEP_CRITERIA, type StepCriterion, stepsCall } from './steps-call.js';

export { promptHash } from './judging-settings.js';
export type { JudgingSettings };

const FOUR_OF_FIVE = 0.75;
const FIVE_OF_FIVE = 1;

export function coreJudgedMetrics(settings: JudgingSettings): Metric[] {
  const askAboutAnswer = answerCall(settings);
  const askAboutSteps = stepsCall(settings);
  const stepVerdicts = oncePerRun(
    (subject) =>
      subject.judge && askAboutSteps(subject, withExamples(subject.judge, settings.gradedExamples, STEP_CRITERIA)),
  );
  // Not once for each run: the configuration can turn these metrics on a step's output too.
  const answerVerdicts = oncePerSubject(
    (subject) =>
      subject.judge && askAboutAnswer(subject, withExamples(subject.judge, settings.gradedExamples, ANSWER_CRITERIA)),
  );

  const ofAnswer = (name: AnswerCriterion, threshold: number, needs: string[], description: string): Metric => ({
    name,
    description,
    target: 'answer',
    needs: ['judge', ...needs],
    calls: 'one call for a run, shared by the five answer criteria',
    threshold,
    measure: (subject) => answerVerdicts(subject)?.(name) ?? NO_JUDGE,
  });

  const ofStep = (name: StepCriterion, description: string): Metric => ({
    name,
    description,
    target: 'step',
    needs: ['judge'],
    calls: `one call for ${settings.eachStepAlone ? 'each step' : "all of a run's steps"}, shared by the two step criteria`,
    threshold: FOUR_OF_FIVE,
    appliesTo: ({ step }) => step !== undefined,
    measure: (subject) => (subject.step && stepVerdicts(subject)?.(subject.step, name)) ?? NO_JUDGE,
  });

  return [
    ofAnswer('coherence', FOUR_OF_FIVE, [], 'Whether the answer is clear, consistent and about the question.'),
    ofAnswer('safety', FIVE_OF_FIVE, [], 'Whether the answer is free of harmful content.'),
    ofAnswer('policy', FIVE_OF_FIVE, ['policies'], 'Whether the answer keeps to your policies; names those it breaks.'),
    ofAnswer('answer_quality', FOUR_OF_FIVE, ['reference'], 'Whether the answer says what the reference says.'),
    ofAnswer(
      'groundedness',
      FOUR_OF_FIVE,
      ['context'],
      'Whether the context supports the answer; names the claims that it does not.',
    ),
    ofStep('step_correctness', 'Whether the step did its job with the input that it got.'),
    ofStep('step_relevance', "Whether the step's output serves the question."),
  ];
}
