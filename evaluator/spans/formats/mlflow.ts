import { isObject, objectOf, objectsIn, setOwn, textOf } from '../json/json-object.js';
import { parseIfJson } from '../json/parse-json.js';
import { flatSpan } from './flat-span.js';
import { type Format, NO_IDS } from './format.js';

/** MLflow's `Trace.to_json()`, in the schemas of MLflow 2 and 3. */
export const mlflow: Format = {
  listKeys: ['data', 'spans'],
  read({ info, data }, output) {
    if (!isObject(info) || !isObject(data) || !Array.isArray(data.spans)) return false;
    const sessionId = textOf(objectOf(info.trace_metadata ?? info.request_metadata)['mlflow.trace.session']);
    for (const record of objectsIn(data.spans)) {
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
    return true;
  },
};
