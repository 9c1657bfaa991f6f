import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { Icon } from '../parts/icon.js';

const KEY = 'otel-eval-theme';

/** A file that is opened from a mail may be denied storage. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function ThemeButton(): JSX.Element {
  const [chosen, setChosen] = useState(() => withStorage((storage) => storage.getItem(KEY)));
  useLayoutEffect(() => {
    if (chosen) document.documentElement.dataset.theme = chosen;
  }, [chosen]);
  function toggle(): void {
    const isDark = chosen ? chosen === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
    const theme = isDark ? 'light' : 'dark';
    withStorage((storage) => storage.setItem(KEY, theme));
    setChosen(theme);
  }
  const name = 'Switch between light and dark';
  return (
    <button type="button" class="quiet" onClick={toggle} aria-label={name} title={name}>
      <Icon name="contrast" />
    </button>
  );
}
