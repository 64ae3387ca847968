import type { z } from 'zod';
import { type FieldPath, InputError, messageOf } from './errors.ts';

const SHOWN_CHARACTERS = 60;

/** A value as an error message shows it: quoted, and cut short if long. */
export function quote(value: unknown): string {
  const text = JSON.stringify(value) ?? String(value);
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
}

export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('the file is empty');
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = messageOf(error);
    const position = /at position (\d+)/.exec(cause)?.[1] ?? (cause.includes('end of JSON') ? text.length : undefined);
    if (position === undefined) throw new InputError(`broken JSON: ${cause.replace(/\s+/g, ' ')}`);
    const lines = text.slice(0, Number(position)).split('\n');
    const place = `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
    throw new InputError(`broken JSON at ${place}: ${cause.replace(/ (in JSON )?at position.*/, '')}`);
  }
}

const TYPE_NAMES: Record<string, string> = {
  int: 'a whole number',
  number: 'a number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  const found = `, not ${quote(issue.input)}`;
  switch (issue.code) {
    case 'invalid_type':
      return issue.input === undefined
        ? 'is missing'
        : `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}${found}`;
    case 'invalid_value':
      return `must be ${issue.values.map(quote).join(' or ')}${issue.input === undefined ? '' : found}`;
    case 'too_small':
      return issue.origin === 'string' ? 'must not be empty' : `must be at least ${issue.minimum}${found}`;
    case 'too_big':
      if (issue.origin === 'string') return `may have at most ${issue.maximum} characters`;
      if (issue.origin === 'array') return `may have at most ${issue.maximum} entries`;
      return `must be at most ${issue.maximum}${found}`;
    default:
      return undefined;
  }
}

/** Returns the typed value, or throws an `InputError` for the first field that does not fit. */
export function parseWith<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  path: FieldPath = [],
): z.output<Schema> {
  const result = schema.safeParse(value, { error: describeIssue });
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new InputError(issue.message, [...path, ...issue.path.filter((key) => typeof key !== 'symbol')]);
}

/** For a message that must not grow with its input. */
export function firstTen(items: readonly (string | number)[]): string {
  return `${items.slice(0, 10).join(', ')}${items.length > 10 ? ` and ${items.length - 10} more` : ''}`;
}

export function requireAtMost(count: number, limit: number, what: string): void {
  if (count > limit) {
    throw new InputError(
      `${count.toLocaleString('en')} ${what} are more than the limit of ${limit.toLocaleString('en')}`,
    );
  }
}
