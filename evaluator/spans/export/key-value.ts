/// <reference lib="es2024.string" />

/** An attribute as OTLP JSON writes it. Built by hand where the type matters: a score of 1 is still a double. */
export interface KeyValue {
  key: string;
  value: { stringValue?: string; doubleValue?: number; boolValue?: boolean };
}

/** Half a surrogate pair is not UTF-8, and a receiver may refuse the whole request for it. */
export const textAttribute = (key: string, text: string): KeyValue => ({
  key,
  value: { stringValue: text.toWellFormed() },
});

export const doubleAttribute = (key: string, doubleValue: number): KeyValue => ({ key, value: { doubleValue } });

export const trueAttribute = (key: string): KeyValue => ({ key, value: { boolValue: true } });

/** The entries that have a value, as text attributes. */
export function textAttributes(entries: Record<string, string | null | undefined>): KeyValue[] {
  const attributes: KeyValue[] = [];
  for (const key in entries) {
    const text = entries[key];
    if (typeof text === 'string') attributes.push(textAttribute(key, text));
  }
  return attributes;
}
