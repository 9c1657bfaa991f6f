import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ReviewState } from '../../api.js';
import type { Experiment } from '../shell/experiment.js';
import { write } from '../shell/server.js';
import { useHotkeys } from '../shell/use-hotkeys.js';
import { CaseDialog, NoDataset } from './case-dialog.js';

interface Props {
  experiment: Experiment;
  dataset: string | null;
  state: ReviewState;
  onChange(message: string): void;
}

export function DatasetActions({ experiment, dataset, state: { run, references }, onChange }: Props): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const isPossible = dataset !== null && (references !== null || !!run.question);
  const open = (): void => setOpen(isPossible);
  useHotkeys({ e: open, a: open });
  if (dataset === null) return <NoDataset example={experiment.summary.dataset?.path} />;

  const title = references ? 'Correct the reference' : 'Add to the dataset';
  const replaced = references && references.length > 1 ? `all ${references.length} references` : 'the reference';
  return (
    <>
      <button type="button" disabled={!isPossible} onClick={open}>
        {title} <kbd>{references ? 'e' : 'a'}</kbd>
      </button>
      {isOpen && (
        <CaseDialog
          title={title}
          question={run.question}
          reference={references?.[0] ?? run.references[0] ?? run.answer ?? ''}
          effect={
            references
              ? `This replaces ${replaced} in ${dataset}, whose earlier version is kept.`
              : `This adds a case to ${dataset}.`
          }
          save={(reference) => write('reference', { experiment: experiment.name, runId: run.runId, reference })}
          onClose={(message) => {
            setOpen(false);
            if (message) onChange(message);
          }}
        />
      )}
    </>
  );
}
