import { stringify } from 'csv-stringify/sync';
import type { BomNode, Part, Placement, Product } from './model.js';

type Field = string | number;

const PRODUCT_COLUMNS = ['id', 'name', 'instance', 'population'];

export function partsCsv(parts: readonly Part[]): string {
  const rows = parts.map((part) => [...fieldsOf(part), part.quantity, part.unit ?? '']);
  return csvOf([...PRODUCT_COLUMNS, 'quantity', 'unit'], rows);
}

/** An indented bill: each line follows its assembly, one level deeper, with its quantity in that assembly. */
export function treeCsv(roots: readonly BomNode[]): string {
  const rows: Field[][] = [];
  const add = ({ product, quantity, unit, children }: BomNode, level: number): void => {
    rows.push([level, ...fieldsOf(product), quantity, unit ?? '']);
    for (const child of children) add(child, level + 1);
  };
  for (const root of roots) add(root, 0);
  return csvOf(['level', ...PRODUCT_COLUMNS, 'quantity', 'unit'], rows);
}

export function placementsCsv(placements: readonly Placement[]): string {
  const cells = [0, 1, 2].flatMap((row) => [0, 1, 2].map((column) => ({ row, column })));
  const rows = placements.map(({ product, origin, matrix, path }) => [
    ...fieldsOf(product),
    path.join(' '),
    ...origin,
    ...cells.map(({ row, column }) => matrix[4 * row + column]),
  ]);
  const rotation = cells.map(({ row, column }) => `r${row + 1}${column + 1}`);
  return csvOf([...PRODUCT_COLUMNS, 'occurrences', 'x_mm', 'y_mm', 'z_mm', ...rotation], rows);
}

function fieldsOf({ id, name, instance, population }: Product): Field[] {
  return [id, name, instance, population];
}

function csvOf(columns: readonly string[], rows: readonly (readonly Field[])[]): string {
  return stringify([[...columns], ...rows.map((row) => [...row])], {
    cast: { string: asText },
    quoted_match: /[\r;\t]/,
  });
}

/** A spreadsheet must not run it as a formula, nor a terminal obey it. Numbers keep their minus sign. */
function asText(text: string): string {
  const plain = text.replace(/(?![\t\r\n])\p{Cc}/gu, '\ufffd');
  return /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(plain) ? `'${plain}` : plain;
}
