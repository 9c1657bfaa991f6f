import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** tsc declares every module. This keeps those that the entry points' types refer to, and drops emptied folders. */
export function pruneDeclarations(folder, entryPoints) {
  const needed = new Set(entryPoints.map((path) => join(folder, path)));
  for (const file of needed) {
    for (const [, module] of readFileSync(file, 'utf8').matchAll(/(?:from |import ?\(?)['"](\.[^'"]*)\.js['"]/g)) {
      needed.add(join(dirname(file), `${module}.d.ts`));
    }
  }
  prune(folder, needed);
}

function prune(folder, needed) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) prune(path, needed);
    else if (path.endsWith('.d.ts') && !needed.has(path)) rmSync(path);
  }
  if (readdirSync(folder).length === 0) rmSync(folder, { recursive: true });
}
