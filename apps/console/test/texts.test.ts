import { IntlMessageFormat } from 'intl-messageformat';
import { expect, test } from 'vitest';
import english from '../src/catalogues/en.ts';
import bokmaal from '../src/catalogues/nb.ts';

test.each([
  ['en', english, '10 minutes later on the way home', 'a ride one way only'],
  ['nb', bokmaal, '10 minutter senere på hjemreisen', 'skyss bare én vei'],
])('in %s, an offer names the way of a change, unless it is to the whole day', (locale, texts, later, oneWay) => {
  const say = (kind) => new IntlMessageFormat(texts['seat.change'], locale).format({ kind, minutes: 10, way: 'home' });
  expect(say('LATER')).toBe(later);
  // It is stored on the trip home, whichever way the seat is.
  expect(say('ONE_WAY')).toBe(oneWay);
});
