import { z } from 'zod';
import { configurationSchema } from '../../evaluator/cli/configuration/schema.js';

type Schema = z.core.JSONSchema.BaseSchema;

const jsonSchema = (): Schema => z.toJSONSchema(configurationSchema, { io: 'input', target: 'draft-7' });

export const configurationJsonSchema = (): string => `${JSON.stringify(jsonSchema(), null, 2)}\n`;

export function configurationKeys(): string {
  return ['| Key | Meaning |', '|---|---|', ...rowsOf(jsonSchema(), '')].join('\n');
}

function rowsOf(schema: Schema, above: string): string[] {
  const forms = [schema, ...(schema.anyOf ?? [])];
  return forms.flatMap(({ properties = {}, items }) => [
    ...Object.entries(properties as Record<string, Schema>).flatMap(([key, below]) => {
      const path = above ? `${above}.${key}` : key;
      return [`| \`${path}\` | ${(below.description ?? '').replaceAll('|', '\\|')} |`, ...rowsOf(below, path)];
    }),
    ...(typeof items === 'object' && !Array.isArray(items) ? rowsOf(items, `${above}[]`) : []),
  ]);
}
