import {
  closeSync,
  constants,
  fstatSync,
  fsyncSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError, messageOf } from '../../errors/input-error.js';
import { isExperiment } from '../read-experiment.js';
import { isNewLabel, type Label, labelKey, type NewLabel } from './label.js';

const LABELS_FILE = 'labels.jsonl';
const LABELS_FORMAT_VERSION = 1;
const NEWLINE = 10;

/** Returns once the label is on the disk. */
export function appendLabel(folder: string, newLabel: NewLabel): Label {
  const { runId, spanId, metric, scale, value, note, against } = newLabel;
  const createdAt = new Date().toISOString();
  const label = { formatVersion: LABELS_FORMAT_VERSION, runId, spanId, metric, scale, value, note, against, createdAt };
  const path = join(folder, LABELS_FILE);
  try {
    // A results folder may come from anyone, so a link in it must not steer the write.
    const file = openSync(path, constants.O_RDWR | constants.O_APPEND | constants.O_CREAT | constants.O_NOFOLLOW);
    try {
      writeFileSync(file, `${endsMidLine(file) ? '\n' : ''}${JSON.stringify(label)}\n`);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw new InputError(
      `The label was not saved to ${path}: ${messageOf(error)}. It must be a file that you can write.`,
    );
  }
  return label;
}

function endsMidLine(file: number): boolean {
  const { size } = fstatSync(file);
  const last = Buffer.alloc(1);
  return size > 0 && readSync(file, last, 0, 1, size - 1) === 1 && last[0] !== NEWLINE;
}

/**
 * The labels that may bear on an experiment: those in the folder that holds it, and in every experiment there. The last
 * one for a run, step and metric wins. Some may be of runs that this experiment lacks, and some have no value.
 */
export function readLabels(experiment: string, warn: (message: string) => void): Label[] {
  const own = resolve(experiment);
  const parent = dirname(own);
  const labels = [...new Set([parent, ...experimentsIn(parent), own])]
    .flatMap((folder) => labelsIn(join(folder, LABELS_FILE), warn))
    .sort((a, b) => (a.order < b.order ? -1 : a.order > b.order ? 1 : 0));
  return [...new Map(labels.map(({ label }) => [labelKey(label), label])).values()];
}

function experimentsIn(folder: string): string[] {
  try {
    const folders = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
    return folders.map(({ name }) => join(folder, name)).filter(isExperiment);
  } catch {
    return [];
  }
}

/** `order` never falls within a file, so that a later line wins even where the clock was put back. */
function labelsIn(path: string, warn: (message: string) => void): { label: Label; order: string }[] {
  const labels: { label: Label; order: string }[] = [];
  const unread: number[] = [];
  let order = '';
  for (const [index, line] of textOf(path).split('\n').entries()) {
    if (line.trim() === '') continue;
    const label = parsed(line.trim());
    if (typeof label?.formatVersion === 'number' && label.formatVersion > LABELS_FORMAT_VERSION) {
      throw new InputError(
        `${path}:${index + 1} has format version ${label.formatVersion}. Upgrade otel-eval to read it.`,
      );
    }
    if (isLabel(label)) {
      if (label.createdAt > order) order = label.createdAt;
      labels.push({ label, order });
    } else unread.push(index + 1);
  }
  if (unread.length > 0) {
    const others = unread.length > 1 ? `, like ${unread.length - 1} more of its lines` : '';
    warn(`${path}:${unread[0]} is not a whole label and was skipped${others}.`);
  }
  return labels;
}

const isLabel = (label: Partial<Label> | undefined): label is Label =>
  typeof label?.formatVersion === 'number' && typeof label.createdAt === 'string' && isNewLabel(label);

function textOf(path: string): string {
  try {
    if (!lstatSync(path, { throwIfNoEntry: false })?.isFile()) return '';
    return readFileSync(path, 'utf8');
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${messageOf(error)}.`);
  }
}

function parsed(line: string): Partial<Label> | undefined {
  try {
    return (JSON.parse(line) as Partial<Label> | null) ?? undefined;
  } catch {
    return undefined;
  }
}
