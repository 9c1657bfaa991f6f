export type KeyPath = PropertyKey[];

const VARIABLE = /\$\$\{|\$\{([A-Za-z_]\w*)(?::-([^}]*))?\}/g;

/**
 * Expands `${VAR}` and `${VAR:-default}` in every string; `$${` stands for a plain `${`. This is done after parsing, so
 * that a variable's value can never change the structure of the file.
 */
export function expandVariables(
  value: unknown,
  unset: (name: string, path: KeyPath) => void,
  path: KeyPath = [],
): unknown {
  if (typeof value === 'string') {
    return value.replace(VARIABLE, (match, name: string | undefined, fallback: string | undefined) => {
      if (name === undefined) return '${';
      const expansion = process.env[name] || fallback;
      if (expansion === undefined) unset(name, path);
      return expansion ?? match;
    });
  }
  if (Array.isArray(value)) return value.map((item, index) => expandVariables(item, unset, [...path, index]));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, expandVariables(item, unset, [...path, key])]),
  );
}
