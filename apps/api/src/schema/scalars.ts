import { fault, type Fault, formatLocalTime, instead, isIsoDate, parseLocalTime } from '@samkjor/domain';
import { fromDate } from '@samkjor/store';
import { builder } from './builder.ts';
import { Malformed } from './well-formed.ts';

function parser<T>(wanted: Fault, parse: (text: string) => T | undefined): (value: unknown) => T {
  return (value) =>
    (typeof value === 'string' ? parse(value) : undefined) ?? (new Malformed(instead(wanted, value)) as T);
}

builder.scalarType('Date', {
  description: "A date in the region's time zone, such as 2027-01-11.",
  serialize: (date) => (date instanceof Date ? fromDate(date) : date),
  parseValue: parser(fault('MALFORMED_DATE'), (text) => (isIsoDate(text) && text < '9000' ? text : undefined)),
});

builder.scalarType('LocalTime', {
  description: "A time on the region's clocks, such as 07:30.",
  serialize: formatLocalTime,
  parseValue: parser(fault('MALFORMED_TIME'), parseLocalTime),
});

builder.scalarType('DateTime', {
  description: 'An instant, as in RFC 3339.',
  serialize: (instant) => new Date(instant).toISOString(),
});

builder.scalarType('Base64', {
  description: 'The bytes of a file, in base64.',
  serialize: String,
  parseValue: parser(fault('MALFORMED_BASE64'), (text) =>
    /[^\w+/=\s-]/.test(text) ? undefined : Buffer.from(text, 'base64'),
  ),
});

builder.scalarType('JSON', { description: 'Any JSON value.', serialize: (value) => value });
