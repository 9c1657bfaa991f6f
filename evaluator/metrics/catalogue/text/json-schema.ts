import { readFileSync } from 'node:fs';
import type { ValidateFunction } from 'ajv';
import { codeOf, messageOf } from '../../../errors/input-error.js';
import { clip, listed } from '../../evidence/wording.js';
import { noOutput } from '../../judged/lacking.js';
import type { Measurement } from '../../metric.js';
import type { Definition } from '../definition.js';
import { variantOf } from '../variant.js';
import { timeLimited } from './time-limit.js';

type Schema = Record<string, unknown>;

export const jsonSchema: Definition = {
  name: 'json_schema',
  description: 'Whether the answer is JSON, bare or in one code fence, and fits the schema if one is given.',
  measures: 'output',
  needs: [],
  threshold: 1,
  options: { schema: 'optional' },
  async build(options) {
    const schema = typeof options.schema === 'string' ? readSchema(options.schema) : options.schema;
    const fits = schema && (await compile(schema));
    const inTime = timeLimited('A pattern of the schema');
    return {
      variant: variantOf({ schema }),
      measure(subject) {
        const { output, step } = subject;
        if (output === null) return noOutput(subject);
        let json: unknown;
        try {
          json = JSON.parse(unfenced(output));
        } catch (error) {
          if (step?.truncated) return { skipped: "The step's content was cut short." };
          return { value: 0, explanation: `Not JSON: ${clip(messageOf(error))}.` };
        }
        return fits ? inTime(() => check(fits, json)) : { value: 1, explanation: 'It is JSON.' };
      },
    };
  },
};

function unfenced(output: string): string {
  const text = output.trim();
  return text.startsWith('```') && text.endsWith('```') ? text.slice(3, -3).replace(/^json/i, '') : text;
}

function check(fits: ValidateFunction, json: unknown): Measurement {
  if (fits(json)) return { value: 1, explanation: 'It fits the schema.' };
  const faults = (fits.errors ?? []).map(({ instancePath, message, params }) =>
    clip([instancePath || 'it', message, params.additionalProperty && `(${params.additionalProperty})`].join(' ')),
  );
  return { value: 0, explanation: `It does not fit the schema: ${listed(faults)}.` };
}

function readSchema(path: string): Schema {
  try {
    const bytes = readFileSync(path);
    // PowerShell writes UTF-16. A code page is refused, since a guess could change what the schema allows.
    const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
    return JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch (error) {
    const problem =
      codeOf(error) === 'ENOENT' ? 'does not exist' : `cannot be read as JSON in UTF-8: ${messageOf(error)}`;
    throw new Error(`The schema ${path} ${problem}.`);
  }
}

async function compile({ $schema, ...schema }: Schema): Promise<ValidateFunction> {
  const draft = String($schema);
  const Ajv = draft.includes('draft-0')
    ? (await import('ajv')).Ajv
    : draft.includes('2019-09')
      ? (await import('ajv/dist/2019.js')).Ajv2019
      : (await import('ajv/dist/2020.js')).Ajv2020;
  const ajv = new Ajv({ allErrors: true, ownProperties: true, strictTypes: false, strictTuples: false, logger: false });
  (await import('ajv-formats')).default.default(ajv);
  try {
    // A misspelt keyword would let everything pass, so only a vendor's own and OpenAPI's notes are let through.
    const extensions = JSON.stringify(schema).match(/(?<=")x-[\w-]+(?=":)/g) ?? [];
    ajv.addVocabulary([...new Set(['example', 'discriminator', ...extensions])]);
    return ajv.compile(schema);
  } catch (error) {
    throw new Error(
      `The schema is not valid: ${messageOf(error).replace(/^(?:strict mode|schema is invalid): /, '')}.`,
    );
  }
}
