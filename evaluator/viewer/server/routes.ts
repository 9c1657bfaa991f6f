import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { shownSummary } from '../../reports/html/shorten.js';
import { compareSides } from '../../results/comparison/compare-sides.js';
import { readSide, type Side } from '../../results/comparison/read-side.js';
import { netScore } from '../../results/labels/net-score.js';
import { readSummary } from '../../results/read-experiment.js';

import type { Reads, Writes } from '../api.js';
import { queryOf } from '../run-list.js';
import { EditableDataset } from './editable-dataset.js';
import { oneAtATime } from './one-at-a-time.js';
import { ResultsFolder } from './results-folder.js';
import { Review, required } from './review.js';
import type { ViewerSettings } from './settings.js';

const MOST_MOVED_CASES = 1000;

export interface Routes {
  reads: { [Name in keyof Reads]: (address: URLSearchParams) => Reads[Name] | Promise<Reads[Name]> };
  writes: { [Name in keyof Writes]: (body: unknown, signal: AbortSignal) => Promise<Writes[Name]['reply']> };
}

const ofRun = z.object({ experiment: z.string(), runId: z.string() });
const question = z.string().trim().min(1, 'it is empty');

const BODIES: { [Name in keyof Writes]: z.ZodType<Writes[Name]['body']> } = {
  label: ofRun.extend({
    spanId: z.string().optional(),
    metric: z.string(),
    scale: z.enum(['pass-fail', '1-5']),
    value: z.number().nullable(),
    note: z.string().optional(),
  }),
  reference: ofRun.extend({ reference: z.string() }),
  vote: ofRun.extend({ value: z.number(), against: z.string(), baseline: z.string().optional() }),
  case: z.object({ question, reference: z.string() }),
  ask: z.object({ question, parameters: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])) }),
};

function checked<Name extends keyof Writes>(name: Name, body: unknown): Writes[Name]['body'] {
  const outcome = BODIES[name].safeParse(body);
  if (outcome.success) return outcome.data;
  throw new InputError(
    outcome.error.issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}`).join('; '),
  );
}

export function routesOf(settings: ViewerSettings): Routes {
  const { playground } = settings;
  const results = new ResultsFolder(settings.folder, settings.warn);
  const dataset = settings.dataset === undefined ? undefined : new EditableDataset(settings.dataset, settings);
  const review = new Review(results, dataset);
  const named = (address: URLSearchParams, key = 'experiment'): string => address.get(key) ?? '';
  const side = async (name: string): Promise<Side> => ({ ...(await readSide(results.wholeFolderOf(name))), name });

  // A change is decided on what the files hold, so the one before it must be over.
  const inTurn = oneAtATime();
  // Each question listens for its spans on the same port.
  const askInTurn = oneAtATime();

  return {
    reads: {
      workspace: () => ({
        folder: settings.folder,
        experiments: results.rows(),
        dataset: settings.dataset ?? null,
        questions: settings.questions ?? [],
        playground: playground?.parameters ?? null,
      }),
      summary: (address) => shownSummary(readSummary(results.folderOf(named(address)))),
      runs: async (address) =>
        (await results.runsOf(named(address))).list.page(queryOf(address), Number(address.get('page'))),
      async run(address) {
        const runs = await results.runsOf(named(address));
        const run = await runs.read(named(address, 'id'));
        return run ? { run, ...runs.list.placeOf(run.runId, queryOf(address)) } : null;
      },
      comparison: async (address) =>
        compareSides(await side(named(address, 'baseline')), await side(named(address, 'candidate')), MOST_MOVED_CASES),
      review: (address) => review.state(address),
      pairwise: (address) => review.pairwise(address),
      'net-score': async (address) => netScore(await results.labelsOf(named(address))),
    },
    writes: {
      label: (body) => inTurn(() => review.label(checked('label', body))),
      reference: (body) => inTurn(() => review.reference(checked('reference', body))),
      vote: (body) => inTurn(() => review.vote(checked('vote', body))),
      case: (body) =>
        inTurn(async () => {
          const { question, reference } = checked('case', body);
          return { message: await required(dataset).addCase({ caseId: null, question, tags: {} }, reference) };
        }),
      async ask(body, signal) {
        if (!playground) throw new InputError('No chatbot is configured. Add target to otel-eval.yaml.');
        const { question, parameters } = checked('ask', body);
        return askInTurn(() => playground.ask(question, parameters, signal));
      },
    },
  };
}
