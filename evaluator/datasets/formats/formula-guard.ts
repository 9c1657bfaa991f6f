const LIKE_A_FORMULA = /^'*[=+\-@]/;
const QUOTATION = /^'[=+\-@]+\w*'(?!\w)/;
const NUMBER = /^[+-]\d+([.,]\d+)?$/;

/** Text from traces must not run as a formula when the file is opened in a spreadsheet. */
export function guarded(cell: string): string {
  return LIKE_A_FORMULA.test(cell) && !NUMBER.test(cell) ? `'${cell}` : cell;
}

export function unguarded(cell: string): string {
  return cell[0] === "'" && LIKE_A_FORMULA.test(cell) && !QUOTATION.test(cell) ? cell.slice(1) : cell;
}
