import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { codeOf, InputError } from '../errors/input-error.js';
import { DEFAULT_RESULTS_DIR } from '../results/read-experiment.js';
import type { Playground, ViewerSettings } from '../viewer/server/settings.js';
import { startViewer, type Viewer } from '../viewer/server/start-viewer.js';
import { loadConfiguration } from './configuration/load-configuration.js';
import type { Configuration } from './configuration/schema.js';
import { PARAMETER_NAME, PARAMETER_NAME_RULE } from './flag-values.js';
import { interruptionSignal } from './interruption.js';
import { scoringSettings } from './scoring-settings.js';
import { print, say, warn } from './terminal.js';
import type { ViewFlags } from './view.js';

export async function viewAction(named: string | undefined, flags: ViewFlags, usualPort: number): Promise<void> {
  const configuration = await loadConfiguration(flags.config);
  const folder = named ?? configuration.resultsDir ?? DEFAULT_RESULTS_DIR;
  // The playground is of use before the first experiment.
  if (named !== undefined || !configuration.target) checkFolder(folder);
  const dataset = flags.dataset ?? configuration.dataset;
  const interrupted = once(interruptionSignal(), 'abort');
  const viewer = await startOn(flags.port === undefined ? [usualPort, 0] : [flags.port], {
    folder,
    dataset,
    datasetEncoding: configuration.datasetEncoding,
    questions: configuration.review?.questions,
    playground: playgroundOf(configuration),
    warn,
  });
  print(`${viewer.url}\n`);
  say(`Serving ${folder}${dataset ? `; review can change ${dataset}` : ''}. Press Ctrl-C to stop.`);
  await interrupted;
  await viewer.stop();
}

function checkFolder(folder: string): void {
  const exists = existsSync(folder);
  if (exists && statSync(folder).isDirectory()) return;
  throw new InputError(
    `${folder} ${exists ? 'is not a folder' : 'does not exist'}. Name a folder that otel-eval score or ` +
      'otel-eval run wrote, or the folder that holds them.',
  );
}

function playgroundOf(configuration: Configuration): Playground | undefined {
  const { target, traces, source, parameters = {} } = configuration;
  if (!target) return undefined;
  const settings = { ...scoringSettings(configuration, {}), target, traces, source };
  return {
    parameters,
    async ask(question, chosen, signal) {
      if (!Object.keys(chosen).every((name) => PARAMETER_NAME.test(name))) throw new InputError(PARAMETER_NAME_RULE);
      const { askOnce } = await import('../experiments/run/ask-once.js');
      return askOnce(question, chosen, settings, { warn, signal });
    },
  };
}

/** On the first of the ports that can be had. */
async function startOn([port = 0, ...others]: number[], settings: Omit<ViewerSettings, 'port'>): Promise<Viewer> {
  try {
    return await startViewer({ ...settings, port });
  } catch (error) {
    if (codeOf(error) !== 'EADDRINUSE' && codeOf(error) !== 'EACCES') throw error;
    if (others.length > 0) return startOn(others, settings);
    const reason = codeOf(error) === 'EADDRINUSE' ? 'the port is taken' : 'this user may not have that port';
    throw new InputError(`Cannot listen on 127.0.0.1:${port}: ${reason}. Choose another --port.`);
  }
}
