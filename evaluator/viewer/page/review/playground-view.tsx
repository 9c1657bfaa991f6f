import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../../errors/input-error.js';
import type { RunResult } from '../../../results/run-result.js';
import { duration, oneLine } from '../../../results/wording.js';
import type { Workspace } from '../../api.js';
import { Notice, StatusBadge } from '../parts/badge.js';
import { Empty } from '../parts/empty.js';
import { pairsOf, tokensOf } from '../parts/format.js';
import { Facts } from '../parts/section.js';
import { RunBody } from '../run/run-body.js';
import { write } from '../shell/server.js';
import { CaseDialog, NoDataset } from './case-dialog.js';

type Value = RunResult['parameters'][string];

/** What is typed takes the type of the configured values. */
function typed(text: string, configured: Value[]): Value {
  const known = configured.find((value) => String(value) === text);
  if (known !== undefined) return known;
  if (typeof configured[0] === 'boolean' && /^(true|false)$/.test(text)) return text === 'true';
  return typeof configured[0] === 'number' && text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}

export function PlaygroundView({ workspace: { playground, dataset } }: { workspace: Workspace }): JSX.Element {
  const [question, setQuestion] = useState('');
  const [texts, setTexts] = useState(new Map<string, string>());
  /** The parameters that the chatbot was seen to read, besides the configured ones. */
  const [seen, setSeen] = useState<Record<string, Value[]>>({});
  const [{ asked, busy, error }, setState] = useState<{
    asked?: { question: string; run: RunResult };
    busy?: boolean;
    error?: string;
  }>({});
  if (!playground) {
    return (
      <Empty title="No chatbot is configured">
        Name yours as <code>target</code> in <code>otel-eval.yaml</code> and start the viewer again. You can then ask it
        a question here, and see its steps and scores.
      </Empty>
    );
  }
  const fields = Object.entries({ ...seen, ...playground }).map(([name, values]) => ({
    name,
    values,
    text: texts.get(name) ?? String(values[0] ?? ''),
  }));

  async function ask(event: Event): Promise<void> {
    event.preventDefault();
    if (busy || question.trim() === '') return;
    setState({ busy: true });
    const parameters = Object.fromEntries(fields.map(({ name, values, text }) => [name, typed(text, values)]));
    try {
      const run = await write('ask', { question, parameters });
      setSeen({
        ...Object.fromEntries(Object.entries(run.parameters).map(([name, value]) => [name, [value]])),
        ...seen,
      });
      setState({ asked: { question, run } });
    } catch (failure) {
      setState({ error: messageOf(failure) });
    }
  }
  return (
    <>
      <div class="title">
        <h1>Playground</h1>
        <p class="muted">Ask your chatbot, and see what each step did.</p>
      </div>
      <form class="card padded playground" onSubmit={ask}>
        <label class="field">
          <span class="label">Question</span>
          <textarea
            rows={2}
            dir="auto"
            required
            value={question}
            onInput={(event) => setQuestion(event.currentTarget.value)}
            onKeyDown={(event) => event.key === 'Enter' && !event.shiftKey && !event.isComposing && ask(event)}
          />
        </label>
        <div class="row">
          {fields.map(({ name, values, text }, at) => (
            <label key={name} class="field">
              <span class="label">{name}</span>
              <input
                list={`values-${at}`}
                value={text}
                onInput={(event) => setTexts(new Map(texts).set(name, event.currentTarget.value))}
              />
              <datalist id={`values-${at}`}>
                {values.map((value) => (
                  <option key={String(value)} value={String(value)} />
                ))}
              </datalist>
            </label>
          ))}
          {fields.length === 0 && !asked && (
            <p class="muted small">The parameters that it reads appear here after the first answer.</p>
          )}
          <button type="submit" class="primary" disabled={busy}>
            {busy ? 'Asking…' : 'Ask'} <kbd>Enter</kbd>
          </button>
        </div>
      </form>
      <div role="alert">{error && <Notice tone="bad">{error}</Notice>}</div>
      {asked && <Reply key={asked.run.runId} {...asked} dataset={dataset} />}
    </>
  );
}

function Reply({ question, run, dataset }: { question: string; run: RunResult; dataset: string | null }): JSX.Element {
  const [step, setStep] = useState<string | null>(null);
  const [{ isKeeping, message }, setKeeping] = useState<{ isKeeping?: boolean; message?: string }>({});
  return (
    <>
      <div class="spread section toolbar">
        <div class="row">
          <h2 dir="auto">{oneLine(question, 100)}</h2>
          <StatusBadge status={run.status} />
          <Facts items={[...pairsOf(run.parameters), duration(run.durationMs), tokensOf(run.usage)]} />
        </div>
        {dataset === null ? (
          <NoDataset />
        ) : (
          run.caseId === null && (
            <button type="button" disabled={!!message} onClick={() => setKeeping({ isKeeping: true })}>
              Keep as a case
            </button>
          )
        )}
      </div>
      <div role="status">{message && <Notice tone="good">{message}</Notice>}</div>
      <RunBody run={run} step={step} onStep={setStep} />
      {isKeeping && (
        <CaseDialog
          title="Keep as a case"
          question={question}
          reference={run.answer ?? ''}
          effect={`This adds a case to ${dataset}.`}
          save={(reference) => write('case', { question, reference })}
          onClose={(said) => setKeeping({ message: said })}
        />
      )}
    </>
  );
}
