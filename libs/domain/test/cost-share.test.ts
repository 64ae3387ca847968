import { costShares } from '@samkjor/domain';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const stretch = (from, to, alone = to - from) => ({
  fromMetres: 1000 * from,
  toMetres: 1000 * to,
  aloneMetres: 1000 * alone,
});

test.each([
  ['one passenger pays half', [stretch(2, 22)], [35]],
  ['two on the same way pay a third each', [stretch(0, 18), stretch(0, 18)], [21, 21]],
  ['each leg is split among those on it', [stretch(0, 10), stretch(4, 16)], [14, 17]],
  ['nobody pays more than their own direct trip', [stretch(0, 20, 4)], [14]],
])('%s', (_, stretches, shares) => {
  expect(costShares(stretches, 3.5)).toEqual(shares);
});

test('a share is that of counting kilometre by kilometre, rounded down', () => {
  const passenger = fc
    .tuple(fc.nat(30), fc.nat(30), fc.nat(30))
    .map(([from, length, alone]) => stretch(from, from + length, alone));
  fc.assert(
    fc.property(fc.array(passenger, { maxLength: 8 }), fc.integer({ min: 1, max: 9 }), (stretches, rate) => {
      const isAboard = ({ fromMetres, toMetres }, km) => fromMetres <= 1000 * km && 1000 * km < toMetres;
      const exact = stretches.map((own) => {
        const parts = Array.from({ length: 60 }, (_, km) =>
          isAboard(own, km) ? 1 / (1 + stretches.filter((each) => isAboard(each, km)).length) : 0,
        );
        return (
          rate *
          Math.min(
            own.aloneMetres / 1000,
            parts.reduce((a, b) => a + b),
          )
        );
      });
      expect(costShares(stretches, rate)).toEqual(exact.map((amount) => Math.floor(amount + 1e-7)));
    }),
    { seed: 1, numRuns: 300 },
  );
});
