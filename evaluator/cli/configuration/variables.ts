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

/** A variable gives text. Where text was refused, as for `port: ${PORT}`, it is read as the number or flag it spells. */
export function withTypesAt(paths: KeyPath[], expanded: unknown): unknown {
  const inside = (value: unknown, key: PropertyKey): unknown => Reflect.get(Object(value), key);
  const typed = structuredClone(expanded);
  for (const path of paths) {
    const text = path.reduce(inside, typed);
    if (typeof text !== 'string' || !/^(?:true|false|-?\d*\.?\d+)$/.test(text)) continue;
    const value = text === 'true' || (text !== 'false' && Number(text));
    Reflect.set(Object(path.slice(0, -1).reduce(inside, typed)), path.at(-1) ?? '', value);
  }
  return typed;
}
