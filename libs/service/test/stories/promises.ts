// The promises of docs/model.md, checked against the tables by rules that share no code with the planning.
import assert from 'node:assert/strict';
import { addDays, groupBy, metresBetween, Rules, weekdayOf } from '@samkjor/domain';
import { loadProblem } from '@samkjor/store';
import { checkWholeDays, isTied } from './whole-days.ts';
import { FAR_AWAY } from './world.ts';

const NOTICE_MS = 5 * 60_000;
const LATER_SECONDS = 3600;
const SLACK_MS = 30_000;
const HOLIDAYS = {
  NO: ['2027-03-28', '2027-03-29', '2027-05-16', '2027-05-17'],
  SE: ['2027-03-28', '2027-03-29', '2027-05-16', '2027-11-06'],
};

const byId = (rows) => new Map(rows.map((row) => [row.id, row]));
const placeOf = (row, end) => ({ lat: row[`${end}_lat`], lon: row[`${end}_lon`] });

export class Promises {
  /** By trip: the last notice about it. */
  told = new Map();
  /** The trips whose traveller was last told that they are stranded. */
  toldStranded = new Set();
  /** By date. */
  versions = new Map();

  constructor(world, cast) {
    Object.assign(this, { world, cast, service: world.service });
  }

  /** Some hold at every moment, and the rest once a worker has caught up. */
  async check(seen) {
    Object.assign(this, { seen, trips: byId(seen.trips), rides: byId(seen.rides) });
    this.checkNotices();
    this.checkNoTripCountsTwice();
    this.checkChoices();
    if (!this.world.isWorkerUp) return;
    assert.deepEqual(
      seen.plans.filter(({ state }) => state === 'failed').map(({ failure }) => failure),
      [],
    );
    this.checkEveryTripIsPlanned();
    this.checkAllIsTold();
    this.checkRidesAreTrue();
    this.checkPlaces();
    this.checkNobodyTravelsTwice();
    checkWholeDays(seen, this.toldStranded, seen.now + NOTICE_MS);
    this.checkThePastStands();
    this.checkCommutes();
    await this.checkPlansAreGood();
    if (this.cast.erased.length > 0)
      assert.deepEqual(
        await this.world.placesHolding(this.cast.erased.flatMap(({ traces }) => traces)),
        [],
        'an erased person has left traces',
      );
    this.before = seen;
  }

  checkNotices() {
    for (const { type, date, data } of this.seen.events) {
      if (type === 'plan.published') {
        assert.ok(data.version > (this.versions.get(date) ?? 0), "a date's versions go backwards");
        this.versions.set(date, data.version);
      }
      if (type === 'ride.stranded' && data.advice) this.toldStranded.add(data.tripId);
      if (!type.startsWith('ride.') || type === 'ride.stranded') continue;
      if (data.leaveAt) this.toldStranded.delete(data.tripId);
      const last = this.told.get(data.tripId);
      assert.ok(data.planVersion > (last?.planVersion ?? 0), "a trip's versions go backwards");
      if (data.leaveAt && data.leaveAt !== last?.leaveAt)
        assert.ok(data.leaveAt >= this.seen.now + NOTICE_MS - SLACK_MS, 'somebody is given a time without notice');
      this.told.set(data.tripId, data);
    }
  }

  checkNoTripCountsTwice() {
    const ids = [...this.seen.rides, ...this.seen.seats, ...this.seen.unserved].map((row) => row.trip_id);
    assert.equal(new Set(ids).size, ids.length, 'a trip counts twice');
  }

  checkChoices() {
    for (const [id, { isCancelled, hasNoHome, ...fields }] of this.cast.choices) {
      const trip = this.trips.get(id);
      if (!trip || trip.is_anonymised) continue;
      const isTwin = (other) =>
        other.date === trip.date &&
        other.outbound_id === trip.outbound_id &&
        ((trip.commute_id && other.commute_id === trip.commute_id) || other.id === id);
      const inForce = this.seen.trips.filter((other) => !other.cancelled_at);
      if (isCancelled) assert.ok(!inForce.some(isTwin), 'a cancelled trip has come back');
      if (hasNoHome)
        assert.ok(!inForce.some((other) => other.outbound_id === id), 'a cancelled day has gained a trip home');
      for (const [name, value] of Object.entries(fields))
        assert.equal(trip[name], value, `a day's own ${name} is overwritten`);
    }
  }

  checkEveryTripIsPlanned() {
    const { plans, rides, seats, unserved, trips } = this.seen;
    const rows = new Map([...rides, ...seats, ...unserved].map((row) => [row.trip_id, row]));
    for (const trip of trips.filter((each) => !each.cancelled_at)) {
      if (!plans.some(({ date, state }) => date === trip.date && state === 'published')) continue;
      const row = rows.get(trip.id);
      assert.deepEqual([row?.date, row?.trip_revision], [trip.date, trip.revision], 'a change has not been taken in');
    }
  }

  checkAllIsTold() {
    const { rides, seats, unserved, trips } = this.seen;
    for (const trip of trips.filter((each) => !each.is_anonymised)) {
      const seat = seats.find((row) => row.trip_id === trip.id);
      const ride = seat
        ? this.rides.get(seat.ride_id)
        : rides.find((row) => row.trip_id === trip.id && !row.is_cancelled);
      const told = this.told.get(trip.id);
      assert.deepEqual(
        [
          told?.leaveAt,
          told?.pickup?.time,
          told?.pickup?.place.lat,
          told?.dropoff?.time,
          Boolean(told?.isRideCancelled),
        ],
        [
          (seat ?? ride)?.departure,
          seat?.pickup_time,
          seat?.pickup_lat,
          seat?.dropoff_time,
          ride?.is_cancelled ?? false,
        ],
        'somebody has not been told what they are shown',
      );
      if (ride && !seat)
        assert.equal(
          told.passengers,
          seats.filter((row) => row.ride_id === ride.id).length,
          'a driver has not been told who rides',
        );
      if (unserved.some((row) => row.trip_id === trip.id))
        assert.ok(told, 'somebody has not been told that they have no ride');
    }
  }

  checkRidesAreTrue() {
    for (const row of [...this.seen.rides, ...this.seen.seats]) {
      const trip = this.trips.get(row.trip_id);
      assert.deepEqual(
        [trip?.date, trip?.role === (row.ride_id ? 'driver' : 'passenger')],
        [row.date, false],
        'a trip has left, but is in its ride',
      );
      const at = (seconds) => this.service.instantOf(trip.date, seconds + (row.is_urgent ? LATER_SECONDS : 0));
      assert.ok(trip.is_arrival_open || row.arrival <= at(trip.latest_arrival), 'somebody arrives late');
      if (trip.earliest_departure !== null) {
        // A window that opens in the hour which clocks skip is open by the time that it closes.
        const ends = [trip.earliest_departure, trip.latest_departure ?? trip.latest_arrival, trip.latest_arrival];
        const opens = Math.min(...ends.map((seconds) => this.service.instantOf(trip.date, seconds)));
        assert.ok(row.departure >= opens, 'somebody is to leave before they can');
      }
      const dropoffs = this.seen.seats
        .filter((seat) => seat === row || seat.ride_id === row.id)
        .map((seat) => seat.dropoff_time);
      const hasStayed =
        !trip.cancelled_at || trip.cancelled_at >= (dropoffs.length > 0 ? Math.max(...dropoffs) : row.arrival);
      assert.ok(hasStayed || row.is_cancelled, 'somebody has cancelled, but is in their ride');
      const ride = this.rides.get(row.ride_id);
      if (ride?.is_cancelled)
        assert.ok(
          row.pickup_time <= this.trips.get(ride.trip_id).cancelled_at,
          'somebody waits for a driver who has cancelled',
        );
      if (!ride)
        assert.ok(this.seen.seats.filter((seat) => seat.ride_id === row.id).length <= trip.seats, 'a car is over full');
    }
  }

  checkPlaces() {
    const points = byId(this.seen.points);
    for (const seat of this.seen.seats.filter((row) => row.pickup_time > this.seen.now)) {
      assert.notDeepEqual(placeOf(seat, 'pickup'), placeOf(seat, 'dropoff'), 'somebody gets in and out at one place');
      const trip = this.trips.get(seat.trip_id);
      if (trip.outbound_id)
        assert.ok(
          metresBetween(placeOf(trip, 'origin'), placeOf(seat, 'pickup')) < 2500,
          'somebody drives from work without a car',
        );
      for (const [action, end] of [
        ['pickup', 'origin'],
        ['dropoff', 'destination'],
      ]) {
        const isOwnEnd = metresBetween(placeOf(trip, end), placeOf(seat, action)) < 1;
        const point = points.get(seat[`${action}_meeting_point_id`] ?? (isOwnEnd && trip[`${end}_meeting_point_id`]));
        if (point)
          assert.deepEqual(
            [point.retired_at, point.lat],
            [null, seat[`${action}_lat`]],
            'somebody is sent to a retired or moved point',
          );
      }
    }
  }

  checkNobodyTravelsTwice() {
    const journeys = [...this.seen.rides, ...this.seen.seats].filter(
      (row) => !this.trips.get(row.trip_id).cancelled_at,
    );
    for (const own of groupBy(journeys, (row) => row.participant_id).values()) {
      own.sort((a, b) => a.departure - b.departure);
      assert.ok(
        own.every((row, i) => i === 0 || own[i - 1].arrival <= row.departure),
        'somebody is on the road twice at once',
      );
    }
  }

  /** A seat whose two trips and places have not changed keeps its driver unless a plan replaced it, and once begun, its times. */
  checkThePastStands() {
    const { before, seen } = this;
    const isReplaced = (row) =>
      !seen.rides.some((ride) => ride.date === row.date && ride.lineage_id === row.lineage_id);
    const hasChanged = (id) => this.trips.get(id)?.revision !== before.trips.find((trip) => trip.id === id).revision;
    const partnerOf = (id) =>
      before.trips.find((trip) => trip.outbound_id === id || trip.id === this.trips.get(id)?.outbound_id);
    // Whoever would do either, and now only rides the other way, leaves their car at home.
    const leavesCar = (id, other = partnerOf(id)) =>
      this.trips.get(id)?.role === 'either' &&
      other &&
      hasChanged(other.id) &&
      this.trips.get(other.id)?.role === 'passenger';
    const havePointsChanged = JSON.stringify(before?.points) !== JSON.stringify(seen.points);
    for (const old of before?.seats.filter((seat) => seat.date >= addDays(seen.today, -2)) ?? []) {
      const driver = before.rides.find(({ id }) => id === old.ride_id).trip_id;
      const seat = seen.seats.find((row) => row.trip_id === old.trip_id);
      const [isOver, hasBegun] = [
        before.rides.find(({ id }) => id === old.ride_id).arrival <= before.now,
        old.departure <= before.now,
      ];
      const isAvoided = seen.avoidances.some((pair) =>
        [pair.participant_id, pair.avoided_id].includes(old.participant_id),
      );
      // A seat can go with that of the other trip of its day, and then be found again in another car.
      const partner = partnerOf(old.trip_id);
      const carOf = ({ seats, rides }) =>
        rides.find(({ id }) => id === seats.find((row) => row.trip_id === partner.id)?.ride_id)?.trip_id;
      const hasLostPartner =
        isTied(seen, old.trip_id) &&
        (!partner ||
          carOf(before) !== carOf(seen) ||
          hasChanged(partner.id) ||
          hasChanged(carOf(before) ?? partner.id));
      if (!hasBegun && (isAvoided || hasLostPartner || leavesCar(driver) || (seat && old.trip_id === this.cast.moved)))
        continue;
      if (
        !isOver &&
        (hasChanged(old.trip_id) || hasChanged(driver) || havePointsChanged || (isReplaced(old) && !hasBegun))
      )
        continue;
      assert.equal(seat && this.rides.get(seat.ride_id).trip_id, driver, 'somebody has lost a promised seat');
      if (hasBegun)
        assert.deepEqual(
          [seat.departure, seat.pickup_time],
          [old.departure, old.pickup_time],
          'what has happened has changed',
        );
    }
  }

  checkCommutes() {
    const { commutes, trips, today } = this.seen;
    for (const commute of commutes) {
      for (const date of [1, 2].map((days) => addDays(today, days))) {
        const trip = trips.find((each) => each.commute_id === commute.id && each.date === date && !each.outbound_id);
        const isOn =
          !commute.cancelled_at &&
          commute.weekdays.includes(weekdayOf(date)) &&
          date <= (commute.last_date ?? date) &&
          !commute.skipped_dates.includes(date);
        const isChosen = trips.some(
          (each) => (each === trip || each.outbound_id === trip?.id) && each.own_choices.length > 0,
        );
        const isWanted = isOn && (isChosen || !HOLIDAYS[this.cast.country].includes(date));
        if (!isWanted) assert.ok(!trip || trip.cancelled_at, 'a commute has a day that it should not');
      }
    }
  }

  /** On the right roads, and with nobody left out who fits an empty car, or would if somebody just seated took another. */
  async checkPlansAreGood() {
    for (const plan of this.seen.plans.filter(({ state, date }) => state === 'published' && date >= this.seen.today)) {
      if (this.before?.plans.some(({ id, state }) => id === plan.id && state === 'published')) continue;
      const trips = this.seen.trips.filter((trip) => trip.date === plan.date && !trip.cancelled_at);
      const strays = trips.filter((trip) => metresBetween(placeOf(trip, 'destination'), FAR_AWAY) < 50_000);
      const hasNewTrips = trips.some(({ id }) => !this.before?.trips.some((trip) => trip.id === id));
      if (hasNewTrips && 2 * strays.length < trips.length)
        assert.doesNotMatch(plan.travel_source, /straight/, 'a date is on straight lines');
      this.checkNobodyFits(plan.date, new Rules(await loadProblem(this.service.db, plan.problem_id)));
    }
  }

  checkNobodyFits(date, rules) {
    const { rides, seats, unserved, kept, now } = this.seen;
    const soonest = this.service.day(date).clockOf(new Date(now + NOTICE_MS));
    const hasOneTrip = ({ participant_id, trip_id }) => {
      const instantOf = (trip) => this.service.instantOf(trip.date, trip.latest_arrival);
      const own = this.trips.get(trip_id);
      return !this.seen.trips.some(
        (trip) =>
          trip !== own &&
          !trip.cancelled_at &&
          trip.participant_id === participant_id &&
          Math.abs(instantOf(trip) - instantOf(own)) < 4 * 3_600_000,
      );
    };
    const isPlain = ({ trip_id, participant_id }) =>
      !isTied(this.seen, trip_id) &&
      this.trips.get(trip_id).earliest_departure === null &&
      !this.seen.avoidances.some((pair) => pair.participant_id === participant_id);
    const isKept = (row) => kept.some((car) => car.trip_id === row.trip_id && car.lineage_id === row.lineage_id);
    const isFree = (row) =>
      row.date === date && isPlain(row) && hasOneTrip(row) && !isKept(row) && !(row.departure < now + NOTICE_MS);
    const fits = (ride, row) => canTakeAlone(rules, ride.trip_id, row.trip_id, soonest);
    const empty = rides.filter((ride) => isFree(ride) && !seats.some((seat) => seat.ride_id === ride.id));
    const isJustSeated = (seat) =>
      !this.before?.seats.some((old) => old.trip_id === seat.trip_id) &&
      this.seen.events.filter((event) => event.type === 'plan.published' && event.date === date).length === 1;
    const movable = seats.filter(
      (seat) =>
        isFree(seat) && isJustSeated(seat) && seats.filter((other) => other.ride_id === seat.ride_id).length === 1,
    );
    for (const left of unserved.filter((row) => row.role === 'passenger' && isFree(row))) {
      assert.ok(!empty.some((ride) => fits(ride, left)), 'somebody is left out who fits an empty car');
      const makesRoom = (seat) =>
        isFree(this.rides.get(seat.ride_id)) &&
        fits(this.rides.get(seat.ride_id), left) &&
        empty.some((ride) => fits(ride, seat));
      assert.ok(!movable.some(makesRoom), 'one is seated where two fit');
    }
  }
}

/** Tries each pair of stops at the last departure that is in time. */
function canTakeAlone(rules, driverId, passengerId, soonest) {
  const [driver, passenger] = [rules.drivers.get(driverId), rules.passengers.get(passengerId)];
  return (driver && passenger ? passenger.pickups : []).some((up) =>
    passenger.dropoffs.some((down) => {
      const visits = [
        ['pickup', up],
        ['dropoff', down],
      ].map(([action, { location }]) => ({ passenger: passengerId, action, location }));
      const route = rules.timeRoute(driver, visits);
      if (rules.routeFaults(route).length > 0) return false;
      const slack = Math.min(
        driver.latestArrival - route.arrival,
        passenger.latestArrival - route.stops[1].time - down.accessSeconds,
      );
      return Math.min(route.departure, route.stops[0].time - up.accessSeconds) + slack >= soonest;
    }),
  );
}
