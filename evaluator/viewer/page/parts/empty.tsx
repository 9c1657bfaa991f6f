import type { ComponentChildren, JSX } from 'preact';

/** In place of a whole view. */
export function Empty({ title, children }: { title: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="empty">
      <h1>{title}</h1>
      <div class="muted">{children}</div>
    </div>
  );
}

export function Pending({ error }: { error?: string }): JSX.Element {
  if (error) return <Empty title="This could not be loaded">{error}</Empty>;
  return (
    <p class="empty muted loading" role="status">
      Loading…
    </p>
  );
}
