const LIKE_A_FORMULA = /^[' ]*[=+\-@]/;
const QUOTATION = /^'[=+\-@]+\w*'(?!\w)/;
const NUMBER = /^[+-]\d+([.,]\d+)?$/;

/** Text from traces must not run as a formula when the file is opened in a spreadsheet. */
export function guarded(cell: string): string {
  if (!LIKE_A_FORMULA.test(cell) || NUMBER.test(cell)) return cell;
  // The space tells the guard from the opening of a quotation that a person typed, such as '-'.
  return QUOTATION.test(`'${cell}`) ? `' ${cell}` : `'${cell}`;
}

export function unguarded(cell: string): string {
  if (cell[0] !== "'") return cell;
  const bare = cell.replace(/^' ?/, '');
  return guarded(bare) === cell ? bare : cell;
}
