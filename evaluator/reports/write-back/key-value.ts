/// <reference lib="es2024.string" />

/** An attribute as OTLP JSON writes it. */
export interface KeyValue {
  key: string;
  value: { stringValue?: string; doubleValue?: number; boolValue?: boolean };
}

export const textAttribute = (key: string, text: string): KeyValue => ({
  key,
  value: { stringValue: text.toWellFormed() },
});
