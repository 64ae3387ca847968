import { MasterRows } from '@samkjor/rcp';
import { expect, test } from 'vitest';
import { violatedCuts } from '../src/cuts/separation.ts';
import { CutIndex } from '../src/cuts/subset-row.ts';
import { parameters } from './rig.ts';

const PAIRS = [
  [0, 1],
  [1, 2],
  [0, 2],
];

function cutsOf(weight, passengerCounts = [1, 1, 1]) {
  const solution = PAIRS.map((passengers, driver) => ({ column: { driver, passengers, seconds: 0 }, weight }));
  return violatedCuts(
    solution,
    new MasterRows(Int32Array.of(1, 1, 1), Int32Array.from(passengerCounts)),
    parameters.cuts,
  );
}

test('half of each pair among three passengers is cut off, and a third of each is not', () => {
  expect([cutsOf(1 / 2), cutsOf(1 / 3)]).toEqual([[{ kinds: [0, 1, 2], maxPairs: 1 }], []]);
});

test('twins make room for more pairs', () => {
  expect([cutsOf(1 / 2, [2, 1, 1]), cutsOf(1 / 2, [3, 1, 1])]).toEqual([[], []]);
});

test('a column counts in a cut once for each two of its passengers there', () => {
  const index = new CutIndex(
    [
      { kinds: [0, 1, 2], maxPairs: 2 },
      { kinds: [2, 3, 4], maxPairs: 1 },
    ],
    5,
  );
  const columns = [[0], [0, 1, 2], [0, 0, 1, 2], [1, 2, 3]];
  expect(columns.map((passengers) => index.of(passengers))).toEqual([[], [0], [0, 0], [0, 1]]);
});
