import { indexed } from '../content/indexed.js';
import { pick } from '../content/values.js';
import type { Dialect } from './dialect.js';

const FIRST_MESSAGE = ['gen_ai.prompt.0.role', 'gen_ai.prompt.0.content', 'gen_ai.prompt.0.user'];
const FIRST_REPLY = ['gen_ai.completion.0.role', 'gen_ai.completion.0.content', 'gen_ai.completion.0.finish_reason'];
const ANY = [...FIRST_MESSAGE, ...FIRST_REPLY, 'gen_ai.prompt', 'gen_ai.completion'];

/** The older attributes: `gen_ai.prompt.N.content`, or the whole prompt in `gen_ai.prompt`. */
export const genAiIndexed: Dialect = {
  read({ attributes }) {
    if (pick(attributes, ANY) === undefined) return undefined;
    return {
      messages: indexed(attributes, 'gen_ai.prompt'),
      replies: indexed(attributes, 'gen_ai.completion'),
      input: pick(attributes, ['gen_ai.prompt', 'gen_ai.prompt.0.user']),
      output: attributes['gen_ai.completion'],
    };
  },
};
