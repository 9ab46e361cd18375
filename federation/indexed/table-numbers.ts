/** Numbers as spreadsheets save them: 1234.5, "1,234.5", 1.234,5, 1 234,5 or 1'234.5. */

export type Decimal = 'point' | 'comma';

function grouped(separator: string, mark: string): RegExp {
  const digits = `(?:\\d+|[1-9]\\d{0,2}([${separator} '’])\\d{3}(?:\\1\\d{3})*)`;
  return new RegExp(`^[+-]?(?:${digits}(?:[${mark}]\\d*)?|[${mark}]\\d+)(?:e[+-]?\\d+)?$`, 'i');
}

const PATTERNS: Record<Decimal, RegExp> = { point: grouped(',', '.'), comma: grouped('.', ',') };

/** The cell's value if the decimal mark is this one. */
export function readAs(cell: string, decimal: Decimal): number | undefined {
  const narrow = cell.replace(/[！-～]/g, (wide) => wide.normalize('NFKC'));
  // Accounts write -3 as (3) or 3-.
  const text = narrow.replace(/[−–]/g, '-').replace(/^\((\d.*)\)$|^(\d.*)-$/, '-$1$2');
  if (!PATTERNS[decimal].test(text)) return undefined;
  const plain = decimal === 'point' ? text.replace(/[, '’]/g, '') : text.replace(/[. '’]/g, '').replace(',', '.');
  return Number(plain) + 0;
}

/** The marks that make a number of this cell. */
export function marksOf(cell: string): Decimal[] {
  return (['point', 'comma'] as const).filter((decimal) => readAs(cell, decimal) !== undefined);
}

/** The table's decimal mark, where its cells show one and only one. */
export function decimalOf(cells: string[]): Decimal | undefined {
  const shown = new Set(cells.map(marksOf).flatMap((marks) => (marks.length === 1 ? marks : [])));
  return shown.size === 1 ? [...shown][0] : undefined;
}
