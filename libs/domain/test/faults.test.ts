import { failsAs, fault, FAULT_TEXTS, inEnglish, InputError, joined, parseWith, wholeFault } from '@samkjor/domain';
import { IntlMessageFormat } from 'intl-messageformat';
import { expect, test } from 'vitest';
import { z } from 'zod';

function refusal(schema, value) {
  try {
    return parseWith(schema, value, ['field']);
  } catch (error) {
    return [error.message, error.fault];
  }
}

test('every English text can be read as a message', () => {
  for (const [code, text] of Object.entries(FAULT_TEXTS))
    expect(() => new IntlMessageFormat(text, 'en'), code).not.toThrow();
});

test('faults within faults are worded, a list a line each, and values stay text', () => {
  const choices = joined('EITHER', ["{it's}", '<b>', '#']);
  const rows = [fault('IN_ROW', { row: 1234, fault: fault('NOT_A_CHOICE', { choices }) })];
  expect(inEnglish(fault('BAD_ROWS', { count: 1, advice: '', rows }))).toBe(
    "1 bad row\n  row 1234: must be {it's} or <b> or #",
  );
});

test("a value that does not fit is refused with a code, whether the check is Zod's or ours", () => {
  expect(refusal(z.int().max(900), 1000)).toEqual([
    'field: must be at most 900, not 1000',
    { code: 'INSTEAD', values: { fault: { code: 'TOO_BIG', values: { max: 900 } }, found: '1000' } },
  ]);
  expect(refusal(z.array(z.int()).min(1, failsAs('NO_EVENTS')), [])).toEqual([
    'field: must name at least one event',
    { code: 'NO_EVENTS', values: {} },
  ]);
  expect(refusal(z.string().min(2, { error: 'is too short' }), 'a')[1]).toEqual({
    code: 'OTHER',
    values: { text: 'is too short' },
  });
});

test("an error's whole fault words its whole message", () => {
  const error = new InputError(fault('MISSING'), ['drivers', 3, 'origin']);
  expect([error.message, inEnglish(wholeFault(error))]).toEqual(Array(2).fill('drivers[3].origin: is missing'));
});
