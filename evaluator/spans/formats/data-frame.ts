import { isObject, type JsonObject, objectOf, setOwn } from '../json/json-object.js';
import { flatSpan } from './flat-span.js';
import { type Format, NO_IDS } from './format.js';

/** Phoenix's data frame of spans as pandas writes it by default: `{column: {span id: value}}`. */
export const dataFrame: Format = {
  read(columns, output) {
    const traceIds = columns['context.trace_id'];
    if (!isObject(traceIds)) return false;
    for (const id of Object.keys(traceIds)) {
      const row: JsonObject = { id };
      for (const [name, column] of Object.entries(columns)) setOwn(row, name, objectOf(column)[id]);
      const span = flatSpan(row);
      if (span) output.spans.push(span);
      else output.reject(NO_IDS);
    }
    return true;
  },
};
