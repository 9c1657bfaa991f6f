import type { ComponentChildren, JSX } from 'preact';

interface Props {
  title: string;
  aside?: ComponentChildren;
  children: ComponentChildren;
}

export function Section({ title, aside, children }: Props): JSX.Element {
  return (
    <section class="section">
      <div class="section-head">
        <h2>{title}</h2>
        {aside && <div class="muted small">{aside}</div>}
      </div>
      {children}
    </section>
  );
}

/** A card for what may be wider than the screen. It takes the focus, so that the keyboard can scroll it. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: see above
    <section class="card scroller" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

/** A line of short facts, leaving out those that there are none of. */
export function Facts({ items }: { items: ComponentChildren[] }): JSX.Element {
  return (
    <ul class="facts">
      {items.filter(Boolean).map((item, at) => (
        <li key={at}>{item}</li>
      ))}
    </ul>
  );
}
