import { codeOf, InputError } from './input-error.js';

/** Loads a package, or two with a space between, not installed with otel-eval; a missing one gives the install command. */
export async function loadOptionalPeer<T>(name: string, purpose: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (error) {
    if (codeOf(error) !== 'ERR_MODULE_NOT_FOUND') throw error;
    const needed = name.includes(' ')
      ? `packages ${name.replace(' ', ' and ')}. Install them`
      : `package ${name}. Install it`;
    throw new InputError(`${purpose} needs the ${needed} with: npm install ${name}`, {
      cause: error,
    });
  }
}
