import { useLayoutEffect, useState } from 'preact/hooks';

/** All that a view shows follows from its address: `#/VIEW?PARAMETERS`. */
export interface Address {
  view: string;
  parameters: URLSearchParams;
}

export type Parameters = Record<string, string | number | null | undefined>;

export function currentAddress(): Address {
  const [, view = '', query] = /^#\/([a-z]*)\??(.*)$/.exec(location.hash) ?? [];
  return { view, parameters: new URLSearchParams(query) };
}

export function useAddress(): Address {
  const [, setHash] = useState(location.hash);
  useLayoutEffect(() => {
    const update = (): void => setHash(location.hash);
    addEventListener('hashchange', update);
    return () => removeEventListener('hashchange', update);
  }, []);
  return currentAddress();
}

export function queryText(parameters: Parameters): string {
  const pairs = Object.entries(parameters).flatMap(([key, value]) => (value ? [[key, String(value)]] : []));
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : '';
}

/** Stays in the open experiment, unless the parameters name another or none. */
export function linkTo(view: string, parameters: Parameters = {}): string {
  return `#/${view}${queryText({ experiment: currentAddress().parameters.get('experiment'), ...parameters })}`;
}

/** This view with some parameters changed. */
export function linkWith(changes: Parameters): string {
  const { view, parameters } = currentAddress();
  return linkTo(view, { ...Object.fromEntries(parameters), ...changes });
}

export function go(link: string): void {
  location.hash = link;
}

/** For a change too small for Back to step through. */
export function adjust(changes: Parameters): void {
  history.replaceState(null, '', linkWith(changes));
  dispatchEvent(new HashChangeEvent('hashchange'));
}
