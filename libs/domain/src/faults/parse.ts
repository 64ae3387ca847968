import type { z } from 'zod';
import { type FieldPath, InputError, messageOf } from './errors.ts';
import { asFault, fault, type Fault, inEnglish, isFaultCode, joined, type PlainFaultCode } from './fault.ts';

const SHOWN_CHARACTERS = 60;

/** A value as an error message shows it: quoted, and cut short if long. */
export function quote(value: unknown): string {
  const text = JSON.stringify(value) ?? String(value);
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
}

export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError(fault('FILE_EMPTY'));
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = messageOf(error);
    const position = /at position (\d+)/.exec(cause)?.[1] ?? (cause.includes('end of JSON') ? text.length : undefined);
    if (position === undefined) throw new InputError(fault('BROKEN_JSON', { cause: cause.replace(/\s+/g, ' ') }));
    const lines = text.slice(0, Number(position)).split('\n');
    const place = { line: lines.length, column: lines[lines.length - 1].length + 1 };
    throw new InputError(fault('BROKEN_JSON_AT', { ...place, cause: cause.replace(/ (in JSON )?at position.*/, '') }));
  }
}

/** What was wanted, followed by what was found instead. */
export function instead(wanted: Fault, found: unknown): Fault {
  return fault('INSTEAD', { fault: wanted, found: quote(found) });
}

/** For a Zod check whose failure `parseWith` is to report as this fault. */
export function failsAs(code: PlainFaultCode): { error: string } {
  return { error: code };
}

function faultOfIssue(issue: z.core.$ZodRawIssue | z.core.$ZodIssue): Fault | undefined {
  const { input } = issue;
  switch (issue.code) {
    case 'invalid_type':
      return input === undefined ? fault('MISSING') : instead(fault('WRONG_TYPE', { type: issue.expected }), input);
    case 'invalid_value': {
      const wanted = fault('NOT_A_CHOICE', { choices: joined('EITHER', issue.values.map(quote)) });
      return input === undefined ? wanted : instead(wanted, input);
    }
    case 'too_small':
      return issue.origin === 'string'
        ? fault('EMPTY_TEXT')
        : instead(fault('TOO_SMALL', { min: Number(issue.minimum) }), input);
    case 'too_big': {
      const max = Number(issue.maximum);
      if (issue.origin === 'string') return fault('TOO_LONG', { max });
      return issue.origin === 'array' ? fault('TOO_MANY_ENTRIES', { max }) : instead(fault('TOO_BIG', { max }), input);
    }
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
  const result = schema.safeParse(value, { reportInput: true, error: (issue) => faultOfIssue(issue)?.code });
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new InputError(causeOf(issue), [...path, ...issue.path.filter((key) => typeof key !== 'symbol')]);
}

/** Zod carries only a message. That is the code from `faultOfIssue` or `failsAs`, or else a text. */
function causeOf(issue: z.core.$ZodIssue): Fault | string {
  const usual = faultOfIssue(issue);
  if (usual?.code === issue.message) return usual;
  return isFaultCode(issue.message) ? { code: issue.message, values: {} } : issue.message;
}

/** For a message that must not grow with its input. */
export function firstOf(items: readonly (string | number)[], count: number): Fault {
  const shown = items.slice(0, count).join(', ');
  return items.length > count ? fault('AND_MORE', { items: shown, count: items.length - count }) : asFault(shown);
}

export function firstTenOf(items: readonly (string | number)[]): Fault {
  return firstOf(items, 10);
}

export function firstTen(items: readonly (string | number)[]): string {
  return inEnglish(firstTenOf(items));
}

export function requireAtMost(count: number, limit: number, what: string): void {
  if (count > limit) throw new InputError(fault('TOO_MANY', { count, what, limit }));
}
