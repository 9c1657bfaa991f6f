import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../errors/input-error.js';
import { oneLine } from '../../../results/wording.js';
import type { DatasetChange } from '../../api.js';
import { Notice } from '../parts/badge.js';

interface Props {
  title: string;
  question: string | null;
  reference: string;
  /** What saving does. */
  effect: string;
  save(reference: string): Promise<DatasetChange>;
  onClose(message?: string): void;
}

/** Writes a reference. A failure to save leaves the text in place. */
export function CaseDialog({ title, question, reference, effect, save, onClose }: Props): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [text, setText] = useState(reference);
  const [{ busy, error }, setState] = useState<{ busy?: boolean; error?: string }>({});
  useLayoutEffect(() => dialog.current?.showModal(), []);

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (busy) return;
    setState({ busy: true });
    try {
      dialog.current?.close((await save(text)).message);
    } catch (failure) {
      setState({ error: messageOf(failure) });
    }
  }
  return (
    <dialog
      ref={dialog}
      class="card"
      aria-label={title}
      onClose={(event) => onClose(event.currentTarget.returnValue || undefined)}
    >
      <form onSubmit={submit}>
        <h2>{title}</h2>
        <p dir="auto">{oneLine(question ?? '', 300)}</p>
        <label class="field">
          <span class="label">Reference</span>
          <textarea
            rows={7}
            dir="auto"
            value={text}
            onInput={(event) => setText(event.currentTarget.value)}
            onKeyDown={(event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && submit(event)}
          />
        </label>
        <p class="muted small">{effect} Write INVALID for a question that must be declined.</p>
        <div role="alert">{error && <Notice tone="bad">{error}</Notice>}</div>
        <div class="row end">
          <button type="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="submit" class="primary" disabled={busy}>
            Save <kbd>Ctrl Enter</kbd>
          </button>
        </div>
      </form>
    </dialog>
  );
}

export function NoDataset({ example }: { example?: string | null }): JSX.Element {
  return (
    <p class="muted small">
      To keep cases and references, start the viewer with <code>--dataset {example ?? 'FILE'}</code>.
    </p>
  );
}
