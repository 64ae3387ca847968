import { textIfAny } from '../../../texts.ts';

/** The fields that are not named like their columns. */
const COLUMN_OF_FIELD: Record<string, string> = {
  firstDate: 'date',
  home: 'earliest_return',
  bothWaysOnly: 'needs_ride_home',
};

/** One that is newer than this page keeps its own name. */
export function columnText(name: string): string {
  return textIfAny(`column.${name}`) ?? name;
}

/** Those that only follow from others are left out. */
export function fieldsText(fields: readonly string[]): string {
  const columns = fields.map(
    (field) => COLUMN_OF_FIELD[field] ?? field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
  );
  return columns.flatMap((name) => textIfAny(`column.${name}`) ?? []).join(', ');
}

export function rowText({ row, sheet }: { row: number; sheet?: string | null }): string {
  return sheet ? `${row} (${sheet})` : String(row);
}
