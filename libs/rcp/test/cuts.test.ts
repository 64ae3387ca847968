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
  expect(columns.map((passengers) => index.of({ driver: 0, passengers }))).toEqual([[], [0], [0, 0], [0, 1]]);
});

test('three people who each drive the next half of the time are cut off, as drivers and passengers', () => {
  const people = [0, 1, 2].map((kind) => ({ drivers: [kind], ways: [[kind]], mayDrive: true }));
  const [each, own] = [Int32Array.of(1, 1, 1), Int32Array.of(0, 1, 2)];
  const links = { people, ofDriver: own, ofPassenger: own, isCarless: new Uint8Array(3), carlessTotal: 0 };
  const solution = PAIRS.with(2, [2, 0]).map(([driver, rider]) => ({
    column: { driver, passengers: [rider] },
    weight: 0.5,
  }));
  const cuts = violatedCuts(solution, new MasterRows(each, each, links), parameters.cuts);
  expect(cuts).toEqual([{ kinds: [0, 1, 2], drivers: [0, 1, 2], maxPairs: 1 }]);
  expect(solution.map(({ column }) => new CutIndex(cuts, 3).of(column))).toEqual([[0], [0], [0]]);
});
