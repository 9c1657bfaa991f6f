import { decode } from '../content/decode.js';
import { usageIn } from '../content/usage.js';
import { pick } from '../content/values.js';
import { commonKind, type Dialect } from './dialect.js';

/** Every value is JSON, so a string comes in quotes. */
export const mlflow: Dialect = {
  read({ attributes }) {
    if (pick(attributes, ['mlflow.spanType', 'mlflow.spanInputs', 'mlflow.spanOutputs']) === undefined)
      return undefined;
    return {
      kind: commonKind(decode(attributes['mlflow.spanType'])),
      input: attributes['mlflow.spanInputs'],
      output: attributes['mlflow.spanOutputs'],
      model: decode(attributes['mlflow.llm.model']),
      usage: usageIn(decode(attributes['mlflow.chat.tokenUsage'])),
    };
  },
  sessionAttributes: ['mlflow.trace.session'],
  captureHint: () => 'call span.set_inputs and span.set_outputs, or trace the function with @mlflow.trace',
};
