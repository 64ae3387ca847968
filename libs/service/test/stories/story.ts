import fc from 'fast-check';

/** Eves of an ordinary day, of both clock changes, and of a holiday that Sweden does not have. */
const STARTS = [
  '2027-01-11T19:30Z',
  '2027-01-11T18:50Z',
  '2027-03-27T19:30Z',
  '2027-10-30T18:30Z',
  '2027-05-15T18:30Z',
];
/** The time of day, in minutes, that most of a story's trips arrive around. */
const PEAKS = [480, 480, 20, 150, 190, 1425];

export const PEOPLE = 7;
const FILE_ROWS = 4;

const pick = fc.nat(11);
const sometimes = (inEvery) => fc.nat(inEvery - 1).map((drawn) => drawn === inEvery - 1);
const maybe = (arbitrary, inEvery) => fc.oneof({ weight: inEvery - 1, arbitrary: fc.constant(undefined) }, arbitrary);
const minutesAfterPeak = fc.constantFrom(0, 0, 0, 0, 10, -10, 25, -25, 45, 70);
const homeAfterMinutes = fc.constantFrom(510, 990, 70);

/** A whole day: they may leave for home so long after they are due at work. */
const wholeDay = fc.record({
  after: fc.constantFrom(480, 480, 480, 525, 60),
  bothWaysOnly: fc.constantFrom(undefined, undefined, undefined, false),
  isFlexible: sometimes(3),
});

const wish = {
  drives: fc.constantFrom(false, true, false, true, false),
  seats: fc.constantFrom(2, 1, 1, 4),
  at: minutesAfterPeak,
  access: fc.constantFrom('walk', 'walk', 'bike', 'car'),
  meets: sometimes(4),
  fromStop: maybe(fc.nat(2), 7),
  toStop: sometimes(10),
  home: maybe(homeAfterMinutes, 4),
  wholeDay: maybe(wholeDay, 2),
};

const change = fc.oneof(
  fc.record({ at: minutesAfterPeak }),
  fc.record({ seats: wish.seats }),
  fc.record({ movesHouse: fc.constant(true) }),
  fc.record({ drives: fc.boolean() }),
  fc.record({ home: fc.option(homeAfterMinutes) }),
  fc.record({ wholeDay }),
);

const crowdOf = (own) => fc.array(fc.record(own), { maxLength: PEOPLE, size: 'max' });
const crowd = fc.oneof(crowdOf(wish), crowdOf({ ...wish, wholeDay }));

const step = (weight, does, fields = {}) => ({
  weight,
  arbitrary: fc.record({ does: fc.constant(does), ...fields }, { noNullPrototype: true }),
});

/** Steps name trips, commutes and drafts by their place among those that exist, so any part of a story is a story. */
const anyStep = fc.oneof(
  step(7, 'crowd', { wishes: crowd }),
  step(2, 'rivals', { day: fc.constantFrom(0, 0, 1), side: fc.constantFrom(1, -1) }),
  step(10, 'register', { who: fc.nat(PEOPLE - 1), day: fc.constantFrom(0, 0, 0, 1), isStray: sometimes(15), ...wish }),
  step(10, 'change', {
    trip: pick,
    ofCommute: sometimes(4),
    change: fc.oneof(change, change, fc.record({ days: fc.constantFrom(1, -1) })),
  }),
  step(8, 'cancel', { trip: pick, ofCommute: sometimes(4) }),
  step(2, 'cancelDay', { trip: pick }),
  step(4, 'restoreDay', { trip: pick, alone: sometimes(3) }),
  step(4, 'cancelRideHome', { ride: pick }),
  step(2, 'avoid', { seat: pick, byDriver: fc.boolean() }),
  step(3, 'commute', { who: fc.nat(PEOPLE - 1), ...wish }),
  step(5, 'editCommute', {
    commute: pick,
    change: fc.oneof(
      change,
      fc.record({ weekdayOff: fc.option(fc.nat(1)) }),
      fc.record({ home: homeAfterMinutes }),
      fc.record({ ends: fc.option(fc.nat(1)) }),
    ),
  }),
  step(3, 'skip', { commute: pick, day: fc.nat(1), skipped: fc.boolean() }),
  step(1, 'endCommute', { commute: pick }),
  step(2, 'holidays', { country: fc.constantFrom('SE', 'NO') }),
  step(4, 'import', { rows: maybe(fc.array(fc.record(wish), { minLength: 1, maxLength: FILE_ROWS }), 2) }),
  step(2, 'undoImport', { last: fc.boolean() }),
  step(3, 'retire', { point: fc.nat(3), retired: fc.constantFrom(true, true, false) }),
  step(2, 'movePoint', { point: fc.nat(3), metres: fc.constantFrom(100, 900) }),
  step(2, 'erase', { trip: pick }),
  step(1, 'visit', { who: fc.nat(PEOPLE - 1) }),
  step(3, 'plan', { day: fc.constantFrom(0, 0, 1), publish: fc.boolean(), hasNoTime: sometimes(3) }),
  step(2, 'publish', { draft: pick }),
  step(3, 'keep', { plan: pick, ride: pick, plansAgain: fc.boolean() }),
  step(4, 'seat', { plan: pick, ride: pick, trip: pick }),
  step(1, 'updateDraft', { plan: pick }),
  step(2, 'crash', { losesJobs: fc.boolean() }),
  step(6, 'restart'),

  step(3, 'wait', { minutes: fc.constantFrom(2, 9, 20, 100, 400) }),
  step(4, 'waitForPeak', { minutes: fc.constantFrom(70, 45, 25) }),
  step(10, 'waitForStop', { minutes: fc.constantFrom(1, -2) }),
);

export const stories = (maxSteps) =>
  fc.record(
    {
      start: fc.constantFrom(...STARTS),
      peak: fc.constantFrom(...PEAKS),
      roads: fc.constantFrom('sketch', 'sketch', 'osrm'),
      country: fc.constantFrom('NO', 'SE'),
      opening: crowd,
      steps: fc.array(anyStep, { maxLength: maxSteps, size: 'max' }),
    },
    { noNullPrototype: true },
  );
