import { codeOf, InputError } from './input-error.js';

/** Loads a package that is not installed with otel-eval; a missing one gives the install command. */
export async function loadOptionalPeer<T>(name: string, purpose: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (error) {
    if (codeOf(error) !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new InputError(`${purpose} needs the package ${name}. Install it with: npm install ${name}`, {
      cause: error,
    });
  }
}
