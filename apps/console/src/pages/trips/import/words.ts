import english from '../../../catalogues/en.ts';
import { t } from '../../../texts.ts';

/** The fields that are not named like their columns. */
const COLUMN_OF_FIELD: Record<string, string> = {
  firstDate: 'date',
  home: 'earliest_return',
  bothWaysOnly: 'needs_ride_home',
};

function isColumn(name: string): boolean {
  return Object.hasOwn(english, `column.${name}`);
}

/** One that is newer than this page keeps its own name. */
export function columnText(name: string): string {
  return isColumn(name) ? t(`column.${name}` as 'column.id') : name;
}

/** Those that only follow from others are left out. */
export function fieldsText(fields: readonly string[]): string {
  const columns = fields.map(
    (field) => COLUMN_OF_FIELD[field] ?? field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
  );
  return columns.filter(isColumn).map(columnText).join(', ');
}

export function rowText({ row, sheet }: { row: number; sheet?: string | null }): string {
  return sheet ? `${row} (${sheet})` : String(row);
}
