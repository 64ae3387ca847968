import type { GetICUArgs } from '@schummar/icu-type-parser';
import { IntlMessageFormat } from 'intl-messageformat';
import { FAULT_TEXTS } from './fault-texts.ts';

export type FaultCode = keyof typeof FAULT_TEXTS;

/** Something wrong that a person is told of, in a form that can be put into any language. It is plain JSON. */
export interface Fault {
  readonly code: FaultCode;
  readonly values: Readonly<Record<string, FaultValue>>;
}

/** A fault within another is worded first. Each fault of a list gets an indented line of its own. */
export type FaultValue = string | number | Fault | readonly Fault[];

type ValuesOf<Code extends FaultCode> = GetICUArgs<
  (typeof FAULT_TEXTS)[Code],
  { ICUArgument: FaultValue; ICUNumberArgument: number }
>;

/** The codes whose text has no values. */
export type PlainFaultCode = {
  [Code in FaultCode]: (typeof FAULT_TEXTS)[Code] extends `${string}{${string}` ? never : Code;
}[FaultCode];

export function fault<Code extends FaultCode>(
  code: Code,
  ...values: Code extends PlainFaultCode ? [] : [ValuesOf<Code>]
): Fault {
  return { code, values: (values[0] ?? {}) as Fault['values'] };
}

/** A bare text becomes a fault that no language can translate. That will do for what only an operator reads. */
export function asFault(cause: Fault | string): Fault {
  return typeof cause === 'string' ? fault('OTHER', { text: cause }) : cause;
}

export function isFaultCode(text: string): text is FaultCode {
  return Object.hasOwn(FAULT_TEXTS, text);
}

/** At least one item, with "or", "and" or a semicolon between them. */
export function joined(code: 'EITHER' | 'BOTH' | 'ALSO', items: readonly (Fault | string)[]): Fault | string {
  return items.reduce((first, second) => fault(code, { first, second }));
}

const formats = new Map<FaultCode, IntlMessageFormat>();

export function inEnglish({ code, values }: Fault): string {
  if (!formats.has(code)) formats.set(code, new IntlMessageFormat(FAULT_TEXTS[code], 'en'));
  const worded = Object.entries(values).map(([name, value]) => [name, wordedValue(value)]);
  return formats.get(code)!.format(Object.fromEntries(worded)) as string;
}

function wordedValue(value: FaultValue): string | number {
  if (typeof value !== 'object') return value;
  return 'code' in value ? inEnglish(value) : value.map((line) => `\n  ${inEnglish(line)}`).join('');
}

/** What somebody should know of work that succeeded: in English, and as faults in the same order. */
export interface Warnings {
  readonly warnings: string[];
  readonly warningFaults: Fault[];
}

export function warningsOf(faults: readonly Fault[]): Warnings {
  return { warnings: faults.map(inEnglish), warningFaults: [...faults] };
}
