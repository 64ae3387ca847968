import { type BoundingBox, isIsoDate, isTimeZone, parseBoundingBox } from '@samkjor/domain';
import { InvalidArgumentError } from 'commander';

export function numberIn(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (!(value >= min && value <= max)) throw new InvalidArgumentError(`It must be a number from ${min} to ${max}.`);
    return value;
  };
}

export function wholeIn(min: number, max: number): (text: string) => number {
  return (text) => {
    if (!/^-?\d+$/.test(text) || Number(text) < min || Number(text) > max)
      throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
    return Number(text);
  };
}

export function isoDate(text: string): string {
  if (!isIsoDate(text)) throw new InvalidArgumentError('It must be a date such as 2027-01-11.');
  return text;
}

export function timeZone(text: string): string {
  if (!isTimeZone(text)) throw new InvalidArgumentError('It must be a time zone such as Europe/Oslo.');
  return text;
}

export function boundingBox(text: string): BoundingBox {
  const box = parseBoundingBox(text);
  if (!box) throw new InvalidArgumentError('It must be west,south,east,north in degrees, such as 4.8,60.1,5.5,60.7.');
  return box;
}

/** Gathers a repeated `NAME=VALUE` option. */
export function assignments(text: string, earlier: Record<string, unknown> = {}): Record<string, unknown> {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('It must have the form NAME=VALUE.');
  return {
    ...earlier,
    [name]:
      value === 'true' || value === 'false' ? value === 'true' : Number.isNaN(Number(value)) ? value : Number(value),
  };
}
