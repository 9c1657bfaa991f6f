import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packageFile } from '../../results/version.js';
import { oneLine } from '../../results/wording.js';

/** With no `<` in it, JSON cannot end its script element or open a comment. */
export const embeddable = (value: unknown): string => JSON.stringify(value).replaceAll('<', '\\u003c');

const escaped = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

function bundled(file: string): string {
  // A browser hashes the text after it has turned CRLF into LF.
  return readFileSync(packageFile(`dist/page/${file}`), 'utf8').replaceAll('\r\n', '\n');
}

interface Page {
  title: string;
  /** A `PageData`, made `embeddable`. */
  data: string;
  /** For mail previews and the like, which run no script. */
  plainText: string;
  hasServer?: boolean;
}

/** The whole page in one text. Its policy lets only our own script and style run, and nothing load. */
export function pageHtml({ title, data, plainText, hasServer }: Page): string {
  const [script, style] = [bundled('page.js'), bundled('page.css')];
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    ...(hasServer ? ["connect-src 'self'"] : []),
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${escaped(oneLine(title, 200))}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript><pre>${escaped(plainText)}</pre></noscript>
<div id="page"></div>
<script type="application/json" id="data">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}
