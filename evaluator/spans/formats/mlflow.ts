import { isObject, type JsonObject, objectOf, objectsIn, setOwn, textOf } from '../json/json-object.js';
import { parseIfJson } from '../json/parse-json.js';
import { flatSpan } from './flat-span.js';
import { type Format, NO_IDS, type Output } from './format.js';

/** MLflow's `Trace.to_json()` in the schemas of MLflow 2 and 3, and the data frame of `search_traces`. */
export const mlflow: Format = {
  listKeys: ['data', 'spans'],
  read({ info, data, spans, trace_metadata: metadata }, output) {
    if (isObject(info) && isObject(data) && Array.isArray(data.spans)) {
      readTrace(data.spans, objectOf(info.trace_metadata ?? info.request_metadata), output);
    } else if (isObject(metadata) && Array.isArray(spans)) readTrace(spans, metadata, output);
    else if (isObject(metadata) && isObject(spans)) {
      for (const [row, ofRow] of Object.entries(spans)) readTrace(ofRow, objectOf(metadata[row]), output);
    } else return false;
    return true;
  },
};

function readTrace(records: unknown, metadata: JsonObject, output: Output): void {
  const sessionId = textOf(metadata['mlflow.trace.session']);
  for (const record of objectsIn(records)) {
    const span = flatSpan(record);
    if (!span) {
      output.reject(NO_IDS);
      continue;
    }
    // Every value is JSON-encoded. MLflow's own stay so, as they do over OTLP; other conventions expect bare text.
    for (const [key, value] of Object.entries(span.attributes)) {
      const text = key.startsWith('mlflow.') ? undefined : parseIfJson(value);
      if (typeof text === 'string') setOwn(span.attributes, key, text);
    }
    if (sessionId !== undefined) span.attributes['session.id'] ??= sessionId;
    output.spans.push(span);
  }
}
