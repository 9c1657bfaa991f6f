import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Mark } from '../../../metrics/score.js';
import { count } from '../../../results/wording.js';

const SHOWN = { characters: 1200, lines: 18 };
/** A little more than the limit is not worth a button. */
const SLACK = 200;

/** What the reference `INVALID` means. */
export const MUST_DECLINE = 'The chatbot should decline this question.';

interface Props {
  text: string | null;
  marks?: Mark[];
  absent?: string;
}

/** Text from a trace. It is only ever a text node: never markup, never a link. */
export function Text({ text, marks = [], absent = 'Not captured' }: Props): JSX.Element {
  const [opened, setOpened] = useState<string>();
  if (text === null || text.trim() === '') return <p class="absent">{text === null ? absent : 'Empty'}</p>;
  const start = text.slice(0, SHOWN.characters).split('\n', SHOWN.lines).join('\n');
  const isLong = text.length > start.length + SLACK;
  const isCut = isLong && opened !== text;
  const { pieces, unplaced } = marked(isCut ? `${start}…` : text, marks);
  return (
    <>
      <p class="text" dir="auto">
        {pieces}
      </p>
      {isLong && (
        <button type="button" class="link" onClick={() => setOpened(isCut ? text : undefined)}>
          {isCut ? `Show all ${count(text.length, 'character')}` : 'Show less'}
        </button>
      )}
      {unplaced.map((mark) => (
        <p key={mark.text} class="text unplaced">
          <Marked mark={mark} />
        </p>
      ))}
    </>
  );
}

function Marked({ mark }: { mark: Mark }): JSX.Element {
  return (
    <mark class={mark.kind}>
      {mark.text}
      <span class="mark-label">{mark.kind}</span>
    </mark>
  );
}

/** A mark that quotes the text loosely, or lies in the part that is folded away, is listed below it. */
function marked(text: string, marks: Mark[]): { pieces: ComponentChildren[]; unplaced: Mark[] } {
  const distinct = [...new Map(marks.map((mark) => [mark.text, mark])).values()].filter((mark) => mark.text !== '');
  const places = distinct.map((mark) => ({ mark, at: text.indexOf(mark.text) })).sort((a, b) => a.at - b.at);
  const pieces: ComponentChildren[] = [];
  let done = 0;
  for (const { mark, at } of places) {
    if (at < done) continue;
    pieces.push(text.slice(done, at), <Marked mark={mark} />);
    done = at + mark.text.length;
  }
  return { pieces: [...pieces, text.slice(done)], unplaced: places.flatMap(({ mark, at }) => (at < 0 ? mark : [])) };
}

export function Field({ label, children }: { label: ComponentChildren; children: ComponentChildren }): JSX.Element {
  return (
    <div class="field">
      <div class="label">{label}</div>
      {children}
    </div>
  );
}

export function References({
  references,
  marks,
  absent,
}: {
  references: string[];
  marks?: Mark[];
  absent: string;
}): JSX.Element {
  const holderOf = (mark: Mark): number =>
    Math.max(
      0,
      references.findIndex((text) => text.includes(mark.text)),
    );
  if (references.length === 1 && references[0]?.trim() === 'INVALID')
    return (
      <Field label="Reference">
        <p class="absent">{MUST_DECLINE}</p>
      </Field>
    );
  return (
    <Field label={references.length > 1 ? 'References (any one is enough)' : 'Reference'}>
      {references.length === 0 && <p class="absent">{absent}</p>}
      {references.map((text, at) => (
        <div key={at} class="reference">
          <Text text={text} marks={marks?.filter((mark) => holderOf(mark) === at)} />
        </div>
      ))}
    </Field>
  );
}
