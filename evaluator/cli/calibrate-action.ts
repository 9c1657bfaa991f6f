import { InputError } from '../errors/input-error.js';
import { calibrate } from '../experiments/calibrate/calibrate.js';
import { terminalCalibration } from '../reports/terminal/terminal-calibration.js';
import type { CalibrateFlags } from './calibrate.js';
import { loadConfiguration } from './configuration/load-configuration.js';
import { EXIT } from './exit-status.js';
import { interruptionSignal } from './interruption.js';
import { scoringSettings } from './scoring-settings.js';
import { print, printJson, screenOf, warn } from './terminal.js';

export async function calibrateAction(folder: string, flags: CalibrateFlags): Promise<number> {
  const { examples: file, dryRun } = flags;
  if (file === undefined && (dryRun || flags.judge !== undefined)) {
    throw new InputError('A judge is asked only to measure the gain from examples. Add --examples FILE.');
  }
  const teach =
    file === undefined ? undefined : { file, settings: scoringSettings(await loadConfiguration(flags.config), flags) };
  if (dryRun && !teach?.settings.judge)
    throw new InputError("--dry-run counts a judge's calls. Name one with --judge.");
  const calibration = await calibrate(
    folder,
    { ...flags, teach },
    { warn, dryRun, signal: teach && interruptionSignal() },
  );
  const incomplete = calibration.examples?.incomplete ?? [];
  if (flags.json) {
    for (const reason of incomplete) warn(reason);
    printJson(calibration);
  } else print(terminalCalibration(calibration, screenOf(process.stdout)));
  return incomplete.length > 0 ? EXIT.incomplete : EXIT.done;
}
