import { describe, expect, test } from 'vitest';
import { tinyProblem } from '../../../test/tiny-problem.ts';
import { Stopping } from '../src/stopping.ts';

const BOUND = { served: 1000, driverSeconds: 9000 };

/** The limit after one more has been seated at each of these times, as long as the run lasts. */
function limitAfter(options, times, bound = BOUND) {
  const stopping = new Stopping(tinyProblem(), options);
  times.forEach((seconds, i) => stopping.note({ served: i + 1, driverSeconds: 10_000 }, bound, seconds));
  return stopping.limitSeconds;
}

describe('a run without a time limit', () => {
  const everySecond = [...Array(200).keys()];

  test.each([
    ['gets its usual time if the seating ends early', {}, [1, 2], 10],
    ['goes on while it is seating people', {}, [1, 8, 12], 17],
    ['does not start again once it has ended', {}, [1, 11], 10],
    ['takes at most ten times its usual time', {}, everySecond, 100],
    ['is more patient when it may take longer', { mostSeconds: 3600 }, [1, 2], 182],
    ['keeps its usual time when it may not', { mostSeconds: -5 }, everySecond, 10],
  ])('%s', (_, options, times, limit) => expect(limitAfter(options, times)).toBe(limit));

  test('does not wait for more once nobody more can be seated', () => {
    expect(limitAfter({ mostSeconds: 3600 }, [1, 2], { ...BOUND, served: 2 })).toBe(10);
  });
});

test("a given limit stands, and so does the published preset's usual one", () => {
  const times = [...Array(200).keys()];
  expect([limitAfter({ timeLimitSeconds: 7 }, times), limitAfter({ preset: 'published' }, times)]).toEqual([7, 60]);
});

test.each([
  [0.02, 980, 9180, true],
  [0.02, 979, 9000, false],
  [0.02, 1000, 9190, false],
  [undefined, 1000, 9001, false],
  [undefined, 1000, 9000, true],
])('with a gap of %s, serving %i in %i s is close enough: %s', (gap, served, driverSeconds, isEnough) => {
  expect(new Stopping(tinyProblem(), { gap }).isCloseEnough({ served, driverSeconds }, BOUND)).toBe(isEnough);
});
