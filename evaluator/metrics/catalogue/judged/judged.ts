import type { ZodType } from 'zod';
import { type Judge, type JudgeQuestion, NotAskedError, type OtherModels } from '../../../judges/judge.js';
import type { ModelSettings } from '../../../judges/judge-settings.js';
import { embeddingsOf, findModel } from '../../../judges/providers/find-model.js';
import { explained } from '../../judged/grade.js';
import { aboutWorkflow } from '../../judged/judging-settings.js';
import { NO_JUDGE } from '../../judged/lacking.js';
import type { Material } from '../../judged/material.js';
import type { Outcome, Subject } from '../../metric.js';
import type { Built, Definition, Surroundings } from '../definition.js';
import type { MetricOptions } from '../options.js';
import { materialOf, needsOf, type Part } from './parts.js';

const MODEL_OPTIONS = ['model', 'embeddings', 'examinee'] as const;
type ModelOption = (typeof MODEL_OPTIONS)[number];

export type Ask = <T>(
  question: Omit<JudgeQuestion<T>, 'name' | 'material' | 'onShortened'> & { material?: Material; of?: ModelOption },
) => Promise<T>;

/** What a judged metric works with. */
export interface Inquiry {
  subject: Subject;
  options: MetricOptions;
  /** The parts that the metric `shows`. */
  material: Material;
  /** Asks the judge, or the model of the option `of`. By default the question's material is the one above. */
  ask: Ask;
  embed(texts: string[]): Promise<number[][]>;
}

export type Measure = (inquiry: Inquiry) => Promise<Outcome>;

/** How a metric asks: all that it tells a model, and what it makes of the replies. */
export interface Asking {
  prompts: string[];
  measure: Measure;
}

export interface JudgedSpec
  extends Partial<Pick<Definition, 'needs' | 'calls' | 'threshold' | 'measures' | 'concern' | 'options'>> {
  name: string;
  description: string;
  /** Where one of these is lacking, the score is skipped. */
  shows: Part[];
  appliesTo?: Built['appliesTo'];
  variant?(options: MetricOptions): string | undefined;
  asking: Asking | ((options: MetricOptions, surroundings: Surroundings) => Asking | Promise<Asking>);
}

/** The one mechanism of the judged metrics: it gathers the material, finds the models and notes what was shortened. */
export function judged(spec: JudgedSpec): Definition {
  const { name, description, shows, needs = [], calls = '1', threshold, measures = 'output', appliesTo } = spec;
  const asksNoJudge = shows.length === 0 && spec.options?.embeddings !== undefined;
  return {
    name,
    description,
    needs: ['judge', ...needsOf(shows), ...needs],
    calls,
    threshold,
    measures,
    concern: spec.concern,
    options: { ...spec.options, ...(!asksNoJudge && { model: 'optional' }) },
    async build(options, surroundings) {
      const { prompts, measure } =
        typeof spec.asking === 'function' ? await spec.asking(options, surroundings) : spec.asking;
      const models = modelsOf(options);
      const variant = spec.variant?.(options);
      const asked = [...models].map(([option, model]) => `${option}=${model.name}`);
      return {
        variant,
        appliesTo,
        model: models.get(asksNoJudge ? 'embeddings' : 'model')?.name,
        prompts: [JSON.stringify([name, variant, prompts, asked])],
        async measure(subject) {
          const { judge } = subject;
          if (!judge) return NO_JUDGE;
          const material = materialOf(shows, subject, options);
          if ('lacking' in material) return material.lacking;
          let shortened = false;
          const tools = toolsOf(name, judge, models, material.shown, surroundings, () => {
            shortened = true;
          });
          const outcome = await measure({ subject, options, material: material.shown, ...tools });
          return 'skipped' in outcome
            ? outcome
            : { ...outcome, explanation: explained(outcome.explanation, shortened) };
        },
      };
    },
  };
}

/** Found here, so that a wrong name or address is refused before any work is done. */
function modelsOf(options: MetricOptions): Map<ModelOption, ModelSettings> {
  const models = new Map<ModelOption, ModelSettings>();
  for (const place of MODEL_OPTIONS) {
    const given = options[place];
    if (given === undefined) continue;
    const settings = typeof given === 'string' ? { name: given } : given;
    const found = findModel(settings, { place });
    if (place === 'embeddings') embeddingsOf(found);
    models.set(place, { ...settings, name: found.name });
  }
  return models;
}

function toolsOf(
  name: string,
  judge: Judge,
  models: Map<ModelOption, ModelSettings>,
  shown: Material,
  { workflow }: Surroundings,
  onShortened: () => void,
): Pick<Inquiry, 'ask' | 'embed'> {
  const reach = (option: ModelOption): [OtherModels, ModelSettings] => {
    const settings = models.get(option);
    if (!judge.others || !settings) throw new Error(`This judge cannot reach the model of "${option}".`);
    return [judge.others, settings];
  };

  return {
    ask({ of = 'model', material = shown, ...question }) {
      const [others, settings] = models.has(of) ? reach(of) : [];
      const asked = settings && others ? others.judge(settings) : judge;
      const instructions = question.freeText
        ? question.instructions
        : [question.instructions, ...aboutWorkflow(workflow)].join('\n\n');
      return asked.ask({ ...question, name, instructions, material, onShortened });
    },
    embed(texts) {
      const [others, settings] = reach('embeddings');
      return others.embed(settings, texts, onShortened);
    },
  };
}

/** A prompt, the schema of its reply, and what the reply is worth: all there is to a metric of one call. */
export function oneCall<T>(
  instructions: string,
  schema: ZodType<T>,
  outcomeOf: (reply: T, inquiry: Inquiry) => Outcome,
): Asking {
  return {
    prompts: [instructions],
    measure: async (inquiry) => outcomeOf(await inquiry.ask({ instructions, schema }), inquiry),
  };
}

/** Lets a dry run go on to count the calls that depend on a reply. The metric's last call must not have it. */
export function inDryRun<T>(standIn: T): (error: unknown) => T {
  return (error) => {
    if (error instanceof NotAskedError) return standIn;
    throw error;
  };
}
