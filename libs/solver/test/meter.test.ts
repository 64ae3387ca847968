import { expect, test } from 'vitest';
import { Meter } from '../src/thread/meter.ts';

test.each([
  [10, 0.5],
  [0, 1],
  [-3, 1],
])(
  'five iterations of an allowance of %i, which other threads may have overdrawn, are a progress of %d',
  (iterations, progress) => {
    expect(new Meter({ ms: Infinity, iterations, runMs: Infinity }).progress(5)).toBe(progress);
  },
);
