import { foldName } from '../../datasets/columns.js';
import { readBytes, readRows } from '../../datasets/read-dataset.js';
import { isObject, textOf } from '../../datasets/values.js';
import { InputError } from '../../errors/input-error.js';
import { OVERALL } from '../../results/labels/label.js';
import { LABEL_TABLE, type LabelField, labelColumns, labelFieldOf } from './label-columns.js';
import { type Cell, type Rating, ratingsOf } from './label-values.js';

export type RowFields = Partial<Record<LabelField, string>>;

/** A label in a file, not yet matched to a run. */
export interface SheetLabel extends Rating {
  name: string;
  fields: RowFields;
  place: string;
}

export interface SheetOptions {
  /** The experiment's metrics, after which columns may be named. */
  metrics: string[];
  /** The column to read. */
  wanted?: string;
  encoding?: string;
  warn(message: string): void;
}

/** The labels that a person wrote in a spreadsheet, or in any other format that a dataset can have. */
export async function readLabelSheet(path: string, options: SheetOptions): Promise<SheetLabel[]> {
  const { metrics, encoding, warn } = options;
  const bytes = await readBytes(path, 'file of labels');
  if (!bytes) throw new InputError(`The file of labels ${path} does not exist. Check --labels.`);
  const rows: { cells: Map<string, string>; place: string }[] = [];
  await readRows(
    bytes,
    path,
    { encoding, encodingFlag: '--labels-encoding' },
    {
      kind: LABEL_TABLE,
      warn,
      row(row, place) {
        if (!isObject(row)) return;
        const cells = new Map(Object.entries(row).map(([column, cell]) => [column, textOf(cell)]));
        rows.push({ cells, place: `${path}, ${place}` });
      },
    },
  );
  if (rows.length === 0) throw new InputError(`${path} holds no labels.`);
  const columns = labelColumns([...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))], { path, ...options });

  const known = new Map([...metrics, OVERALL].map((name) => [foldName(name), name]));
  const byName = new Map<string, (Cell & { fields: RowFields })[]>();
  for (const { cells, place } of rows) {
    const fields: RowFields = {};
    for (const [column, text] of cells) {
      const field = labelFieldOf(column);
      if (field && text) fields[field] ??= text;
    }
    for (const [column, ofColumn] of columns) {
      const name =
        fields.metric && ofColumn === OVERALL ? (known.get(foldName(fields.metric)) ?? fields.metric) : ofColumn;
      const group = byName.get(name) ?? [];
      group.push({ text: cells.get(column) ?? '', place, fields });
      byName.set(name, group);
    }
  }
  const labels = [...byName].flatMap(([name, cells]) => {
    const ratings = ratingsOf(cells, warn);
    return cells.flatMap(({ fields, place }, index) =>
      ratings[index] ? [{ ...ratings[index], name, fields, place }] : [],
    );
  });
  if (labels.length === 0) throw new InputError(`${path} holds no labels: ${[...columns.keys()].join(', ')} is empty.`);
  return labels;
}
