import { useLayoutEffect } from 'preact/hooks';

/** Keys are left alone while a person types, and when held with a modifier. `data-hotkeys` exempts a list. */
export function useHotkeys(actions: Record<string, (() => unknown) | undefined | false>): void {
  useLayoutEffect(() => {
    function press(event: KeyboardEvent): void {
      const field =
        event.target instanceof Element &&
        event.target.closest<HTMLElement>('input, textarea, select:not([data-hotkeys])');
      if (field && event.key === 'Escape') field.blur();
      if (field || event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
      const action = Object.hasOwn(actions, event.key) && actions[event.key];
      if (!action || document.querySelector('dialog[open]')) return;
      event.preventDefault();
      action();
    }
    addEventListener('keydown', press);
    return () => removeEventListener('keydown', press);
  });
}
