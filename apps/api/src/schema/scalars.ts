import { type FieldPath, formatLocalTime, InputError, isIsoDate, parseLocalTime, quote } from '@samkjor/domain';
import { fromDate } from '@samkjor/store';
import { builder } from './builder.ts';

/** Stands in for a value that does not parse. GraphQL would not say which field had it, so it is refused a step later. */
class Malformed {
  constructor(readonly problem: string) {}
}

function parser<T>(expected: string, parse: (text: string) => T | undefined): (value: unknown) => T {
  return (value) =>
    (typeof value === 'string' ? parse(value) : undefined) ??
    (new Malformed(`must be ${expected}, not ${quote(value)}`) as T);
}

export function requireWellFormed(value: unknown, path: FieldPath = []): void {
  if (value instanceof Malformed) throw new InputError(value.problem, path);
  if (typeof value === 'string' && /[\0\p{Cs}]/u.test(value))
    throw new InputError('must not hold a NUL character or half a surrogate pair', path);
  if (typeof value !== 'object' || value === null || Buffer.isBuffer(value)) return;
  for (const [key, inner] of Object.entries(value))
    requireWellFormed(inner, [...path, Array.isArray(value) ? Number(key) : key]);
}

builder.scalarType('Date', {
  description: "A date in the region's time zone, such as 2027-01-11.",
  serialize: (date) => (date instanceof Date ? fromDate(date) : date),
  parseValue: parser('a date such as 2027-01-11', (text) => (isIsoDate(text) && text < '9000' ? text : undefined)),
});

builder.scalarType('LocalTime', {
  description: "A time on the region's clocks, such as 07:30.",
  serialize: formatLocalTime,
  parseValue: parser('a time such as 07:30', parseLocalTime),
});

builder.scalarType('DateTime', {
  description: 'An instant, as in RFC 3339.',
  serialize: (instant) => new Date(instant).toISOString(),
});

builder.scalarType('Base64', {
  description: 'The bytes of a file, in base64.',
  serialize: String,
  parseValue: parser('base64', (text) => (/[^\w+/=\s-]/.test(text) ? undefined : Buffer.from(text, 'base64'))),
});

builder.scalarType('JSON', { description: 'Any JSON value.', serialize: (value) => value });
