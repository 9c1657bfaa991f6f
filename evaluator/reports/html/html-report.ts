import type { Report } from '../report.js';
import { terminalSummary } from '../terminal/terminal-summary.js';

const escaped = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

export function htmlReport(): Report {
  return {
    file: 'report.html',
    finish: (summary) =>
      `<!doctype html>\n<html lang="en"><meta charset="utf-8"><title>${escaped(summary.experiment)}</title>\n` +
      `<pre>${escaped(terminalSummary(summary, { width: 120, colour: false }))}</pre></html>\n`,
  };
}
