import type { ComponentChildren, JSX } from 'preact';
import { useErrorBoundary, useLayoutEffect, useRef } from 'preact/hooks';
import { messageOf } from '../../../errors/input-error.js';
import { Empty } from '../parts/empty.js';
import { currentAddress } from './address.js';
import { ThemeButton } from './theme-button.js';

export interface Tab {
  label: string;
  link: string;
  current: boolean;
}

interface Props {
  /** What the tabs are of. */
  subject?: string;
  home?: string;
  tabs?: Tab[];
  children: ComponentChildren;
}

export function Frame({ subject, home, tabs = [], children }: Props): JSX.Element {
  const { view, parameters } = currentAddress();
  const place = JSON.stringify([view, ...['experiment', 'id', 'page'].map((key) => parameters.get(key))]);
  const main = useRef<HTMLElement>(null);
  const shown = useRef(place);
  useLayoutEffect(() => {
    if (shown.current === place) return;
    shown.current = place;
    // As after the load of a page: keyboard and screen reader start again from the top.
    if (!document.activeElement?.matches('input, select')) main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [place]);

  const brand = (
    <>
      <svg viewBox="0 0 26 12" width="26" height="12" aria-hidden="true">
        <path d="M4 6h18" stroke="currentColor" stroke-width="2" />
        <circle cx="4" cy="6" r="4" />
        <circle cx="13" cy="6" r="2.75" />
        <circle cx="22" cy="6" r="4" />
      </svg>
      otel-eval
    </>
  );
  return (
    <>
      <header class="top">
        <div class="top-inner">
          {home ? (
            <a class="brand" href={home}>
              {brand}
            </a>
          ) : (
            <span class="brand">{brand}</span>
          )}
          {subject && (
            <span class="subject" title={subject}>
              {subject}
            </span>
          )}
          {tabs.length > 0 && (
            <nav aria-label="Views">
              {tabs.map(({ label, link, current }) => (
                <a key={label} href={link} aria-current={current ? 'page' : undefined}>
                  {label}
                </a>
              ))}
            </nav>
          )}
          <ThemeButton />
        </div>
      </header>
      <main ref={main} tabIndex={-1}>
        <Guarded place={place}>{children}</Guarded>
      </main>
    </>
  );
}

/** Files that were edited by hand can hold anything. */
function Guarded({ place, children }: { place: string; children: ComponentChildren }): ComponentChildren {
  const [error, reset] = useErrorBoundary();
  useLayoutEffect(() => void (error && reset()), [place]);
  return error ? <Empty title="This cannot be shown">{messageOf(error)}</Empty> : children;
}
