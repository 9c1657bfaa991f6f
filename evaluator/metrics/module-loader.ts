import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError, messageOf } from '../errors/input-error.js';

export interface ModuleLoader {
  /** The module's exports. */
  load(): Promise<object>;
  /** A package, as the module itself would get it. */
  import<T>(name: string): Promise<T>;
}

/**
 * Loads a user's TypeScript or JavaScript module. With a global install or npx its folder has no otel-eval to import,
 * and with pnpm no zod, so each of `ownModules` stands in where it is missing.
 */
export async function moduleLoader(
  path: string,
  ownModules: () => Promise<Record<string, object>>,
): Promise<ModuleLoader> {
  const file = resolve(path);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new InputError(`${path}: there is no such module.`);
  const { createJiti } = await import('jiti');
  const resolver = createJiti(file, { fsCache: false });
  const missing = Object.entries(await ownModules()).filter(([name]) => !resolver.esmResolve(name, { try: true }));
  const virtualModules = Object.fromEntries(missing);
  const jiti = createJiti(file, { virtualModules, interopDefault: false, fsCache: false });
  return {
    import: (name) => jiti.import(name),
    load: () =>
      jiti.import<object>(file).catch((error: unknown) => {
        const reason = messageOf(error).split('\nRequire stack:')[0]?.replace(/\s+/g, ' ').trim();
        throw new InputError(`${path}: ${reason}`, { cause: error });
      }),
  };
}
