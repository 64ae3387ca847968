import assert from 'node:assert/strict';
import { addDays, formatLocalTime, InputError, pointKey, weekdayOf } from '@samkjor/domain';
import * as uses from '@samkjor/service';
import { fromDate, outcomesOf, planById } from '@samkjor/store';
import { FAR_AWAY, WORK } from './world.ts';

const { OPERATOR, Refusal } = uses;
const DAY = 86_400;
/** Of longitude, at 120 km/h. */
const LEAST_SECONDS_PER_DEGREE = 1500;
const EVERY_DAY = [1, 2, 3, 4, 5, 6, 7];
const HEADER =
  'id,participant,name,phone,role,seats,date,origin_lat,origin_lon,destination_lat,destination_lon,latest_arrival,earliest_return';

const roleOf = (drives, wholeDay) => (wholeDay?.isFlexible ? 'either' : drives ? 'driver' : 'passenger');

function homeOf(dueAtWork, arrivesAfter, wholeDay) {
  if (!wholeDay) return arrivesAfter && { latestArrival: (dueAtWork + 60 * arrivesAfter) % DAY };
  return { earliestDeparture: (dueAtWork + 60 * wholeDay.after) % DAY, bothWaysOnly: wholeDay.bothWaysOnly };
}

/** Somebody whose name, number and homes are like nobody else's, so that a search finds them. */
class Person {
  homes = [];

  constructor(number) {
    Object.assign(this, {
      number,
      subject: `subject-${number}-x`,
      name: `Name-${number}-x`,
      phone: `+47 4001 ${2300 + number}`,
    });
    this.moveHouse();
  }

  moveHouse() {
    const [n, moves] = [this.number, this.homes.length];
    this.homes.push({
      lat: (60_301_017 + 101 * n + 1300 * (moves % 3) + 2 * Math.floor(moves / 3)) / 1e6,
      lon: (5_010_003 + 19_000 * (n % 7)) / 1e6,
    });
    return this.home;
  }

  get home() {
    return { ...this.homes.at(-1), label: `Street-${this.number}-x` };
  }

  get traces() {
    const places = this.homes.flatMap((home) => [`${home.lat}(?![0-9])`.replace('.', '[.]'), pointKey(home)]);
    return [this.subject, this.name, this.phone.slice(4), this.home.label, ...places];
  }
}

/** The people of a story. Each method acts out one kind of step, and notes what they may then count on. */
export class Cast {
  people = new Map();
  erased = [];
  /** By trip: what was chosen for it alone. */
  choices = new Map();
  /** The ids of those that have not been undone. */
  imports = [];

  constructor(world, peak) {
    Object.assign(this, { world, peak, service: world.service });
  }

  /** A refusal is an answer like any other. */
  async act({ does, ...step }, seen) {
    Object.assign(this, { seen, moved: undefined });
    await this[does](step)?.catch((error) => {
      if (!(error instanceof Refusal || error instanceof InputError)) throw error;
    });
  }

  async register({ who, day, isStray, ...wish }) {
    const { person, actor } = await this.signIn(who);
    const { date, latestArrival } = this.timeOf(wish.at, day);
    const stray = isStray && { origin: FAR_AWAY, destination: { ...FAR_AWAY, lon: 10.5 } };
    const request = { ...this.wishOf(person, wish), date, ...stray };
    const [trip] = await uses.registerTrips(this.service, [{ actor, participantId: actor.participantId, request }]);
    const isOvernight = wish.home > 100 && !wish.wholeDay && request.home.latestArrival < latestArrival;
    assert.ok(
      !(isOvernight && trip instanceof InputError && trip.path[0] === 'home'),
      'a trip home after midnight is refused',
    );
    const others = this.seen.trips.filter(
      (other) => other.participant_id === trip.participantId && !other.cancelled_at,
    );
    assert.ok(
      others.every((other) => this.couldFollow(trip, other)),
      'a trip is accepted that its traveller cannot make',
    );
  }

  /** Whether there is time, at any speed on a road, to make one of two trips and then the other. */
  couldFollow(trip, other) {
    const at = (date, seconds) => this.service.instantOf(date, seconds) / 1000;
    const [a, b] = [
      [fromDate(trip.date), trip.earliestArrival, trip.latestArrival, trip.originLon, trip.destinationLon],
      [other.date, other.earliest_arrival, other.latest_arrival, other.origin_lon, other.destination_lon],
    ].map(([date, opens, closes, from, to]) => ({ opens: at(date, opens), closes: at(date, closes), from, to }));
    const fits = (first, next) =>
      first.opens + LEAST_SECONDS_PER_DEGREE * (Math.abs(next.from - first.to) + Math.abs(next.to - next.from)) <=
      next.closes;
    return fits(a, b) || fits(b, a);
  }

  /** Several people register before a worker sees any of them. Those who live farthest out come first, and are likelier to drive. */
  async crowd({ wishes }) {
    for (const [who, wish] of wishes.entries())
      await this.register({ ...wish, who, day: 0, drives: wish.drives || who === 0 });
  }

  /** Two cars with a seat each, well after the peak. The first passenger fits both, and the second only one. */
  async rivals({ day, side }) {
    const minutes = { 21: 0, 28: 25, 23: 10, 24: side > 0 ? -10 : 45 };
    for (const who of [21, 28, 23, 24])
      await this.register({ who, day, at: 200 + minutes[who], drives: who % 7 === 0, seats: 1, access: 'walk' });
  }

  async change({ trip: place, ofCommute, change }) {
    const trip = this.pickTrip(place, ofCommute);
    if (!trip) return;
    const changes = change.days ? { date: addDays(trip.date, change.days) } : this.changesOf(trip, change);
    const changed = await uses.updateTrip(this.service, { viewer: OPERATOR }, trip.id, changes).catch((error) => {
      assert.notEqual(error.fault?.code, 'MEETING_POINT_NOT_IN_USE', 'a retired meeting point blocks a change');
      throw error;
    });
    const fields = {
      latest_arrival: !changed.isArrivalOpen && changed.latestArrival,
      seats: changed.seats,
      origin_lat: change.movesHouse && changed.originLat,
    };
    this.choose(
      trip.id,
      Object.fromEntries(Object.entries(fields).filter(([name, value]) => value && value !== trip[name])),
    );
    const home = this.seen.trips.find((other) => other.outbound_id === trip.id);
    // A change to the trip out is a choice for its trip home too.
    if (home)
      this.choices.set(home.id, {
        isCancelled:
          change.home === null || (!change.home && !change.wholeDay && this.choices.get(home.id)?.isCancelled),
      });
    if ('drives' in change || change.wholeDay) delete this.choices.get(trip.id).seats;
  }

  async cancel({ trip: place, ofCommute }) {
    const trip = this.pickTrip(place, ofCommute);
    if (!trip) return;
    await uses.cancelTrip(this.service, { viewer: OPERATOR }, trip.id);
    const homes = await this.world.sql('SELECT FROM trips WHERE outbound_id = $1 AND cancelled_at IS NULL', [trip.id]);
    this.choose(trip.id, { isCancelled: true, hasNoHome: homes.length === 0 });
  }

  async cancelDay({ trip: place }) {
    const trip = this.pickTrip(place);
    if (!trip) return;
    for (const { id } of await uses.cancelDay(this.service, { viewer: OPERATOR }, trip.participant_id, trip.date))
      this.choose(id, { isCancelled: true });
  }

  async restoreDay({ trip: place, alone }) {
    const keyOf = (trip) => [trip.date, 1e6 + trip.latest_arrival, trip.origin_lat, trip.origin_lon].join();
    const cancelled = this.seen.trips
      .filter(({ id, date }) => this.choices.get(id)?.isCancelled && date >= this.seen.today)
      .sort((a, b) => keyOf(a).localeCompare(keyOf(b)));
    const trip = cancelled[place % cancelled.length];
    if (!trip) return;
    const only = alone ? [trip.id] : undefined;
    const restored = await uses.restoreDay(this.service, { viewer: OPERATOR }, trip.participant_id, trip.date, only);
    for (const id of restored.flatMap((each) => [each.id, each.outboundId ?? []]).flat())
      this.choose(id, { hasNoHome: false, ...(restored.some((each) => each.id === id) && { isCancelled: false }) });
  }

  /** The driver of somebody's coming ride home cancels it. */
  async cancelRideHome({ ride: place }) {
    const { seats, rides, trips, now } = this.seen;
    const isHome = (seat) => seat.departure > now && trips.find(({ id }) => id === seat.trip_id)?.both_ways_only;
    const coming = seats.filter(isHome).sort((a, b) => a.departure - b.departure || a.dropoff_lon - b.dropoff_lon);
    const ride = rides.find(({ id }) => id === coming[place % coming.length]?.ride_id);
    if (ride) await uses.cancelTrip(this.service, { viewer: OPERATOR }, ride.trip_id);
  }

  async avoid({ seat: place, byDriver }) {
    const seats = this.seen.seats.toSorted((a, b) => b.departure - a.departure || a.pickup_lon - b.pickup_lon);
    const seat = seats[place % seats.length];
    if (!seat) return;
    const [participantId, other] = byDriver
      ? [seat.driver_id, seat.participant_id]
      : [seat.participant_id, seat.driver_id];
    const companionId = uses.companionIdOf(participantId, other);
    await uses.avoid(this.service, { viewer: OPERATOR }, { participantId, companionId, isAvoided: true });
  }

  async commute({ who, ...wish }) {
    const { person, actor } = await this.signIn(who);
    const request = { ...this.wishOf(person, wish), weekdays: EVERY_DAY, firstDate: this.service.today };
    await uses.registerCommute(this.service, actor, actor.participantId, request);
  }

  async editCommute({ commute: place, change }) {
    const commute = this.pickCommute(place);
    if (!commute) return;
    const dateOf = (day) => (day === null ? null : this.timeOf(0, day).date);
    const changes = this.changesOf({ ...commute, latest_arrival: commute.wish.latestArrival }, change);
    if ('ends' in change) changes.lastDate = dateOf(change.ends);
    if ('weekdayOff' in change)
      changes.weekdays = EVERY_DAY.filter(
        (day) => change.weekdayOff === null || day !== weekdayOf(dateOf(change.weekdayOff)),
      );
    await uses.updateCommute(this.service, { viewer: OPERATOR }, commute.id, changes);
    const today = this.seen.trips.filter(
      (trip) => trip.commute_id === commute.id && trip.date === this.seen.today && !trip.outbound_id,
    );
    for (const { id, revision } of today)
      assert.deepEqual(
        await this.world.sql('SELECT revision FROM trips WHERE id = $1', [id]),
        [{ revision }],
        'an edit to a commute rewrites today',
      );
  }

  async skip({ commute: place, day, skipped }) {
    const commute = this.pickCommute(place);
    if (commute)
      await uses.skipCommute(this.service, { viewer: OPERATOR }, commute.id, [this.timeOf(0, day).date], skipped);
  }

  async endCommute({ commute: place }) {
    const commute = this.pickCommute(place);
    if (commute) await uses.cancelCommute(this.service, { viewer: OPERATOR }, commute.id);
  }

  async holidays({ country }) {
    await uses.updateSettings(this.service, OPERATOR, { holidayCountry: (this.country = country) });
  }

  /** Without rows, the last file is sent again. */
  async import({ rows }) {
    const lineOf = ({ drives, seats, at, wholeDay }, i) => {
      const [{ subject, name, phone, home }, { date, latestArrival }] = [this.person(10 + i), this.timeOf(at, 0)];
      const places = [home.lat, home.lon, WORK.lat, WORK.lon];
      return [
        subject,
        subject,
        name,
        phone,
        roleOf(drives, wholeDay),
        roleOf(drives, wholeDay) === 'passenger' ? '' : seats,
        date,
        ...places,
        formatLocalTime(latestArrival),
        wholeDay && formatLocalTime(latestArrival + 60 * wholeDay.after),
      ].join();
    };
    this.file = rows ? Buffer.from([HEADER, ...rows.map(lineOf)].join('\n')) : this.file;
    if (!this.file) return;
    const { faults, importId } = await uses.importTrips(this.service, OPERATOR, this.file, {});
    if (importId) this.imports.push(importId);
    assert.ok(!faults.some(({ fault }) => fault.code === 'DATE_IN_PAST'), 'a past row refuses a file');
  }

  async undoImport({ last }) {
    const [id] = this.imports.splice(last ? -1 : 0, 1);
    if (id) await uses.undoImport(this.service, OPERATOR, id);
  }

  retire({ point, retired }) {
    return uses.retireMeetingPoint(this.service, OPERATOR, this.world.meetingPoints[point], retired);
  }

  movePoint({ point, metres }) {
    const { id, lat } = this.seen.points.find((each) => each.id === this.world.meetingPoints[point]);
    return uses.updateMeetingPoint(this.service, OPERATOR, id, { lat: lat === 60.3 ? lat - metres / 111_195 : 60.3 });
  }

  async erase({ trip: place }) {
    const trip = this.pickTrip(place);
    if (!trip) return;
    const person = await this.ownerOf(trip);
    await uses.eraseParticipant(this.service, { viewer: OPERATOR }, trip.participant_id);
    this.erased.push(person);
  }

  /** An app reads, and a system acts for them, whether or not they have been erased. */
  async visit({ who }) {
    const { subject, name } = this.person(who);
    await uses.participantSigningIn(this.service.db, { role: 'participant', subject, name });
    await uses.participantOnBehalf(this.service, subject);
  }

  /** A limit of nothing, which no admin can set, stands for a machine so busy that the solver gets nothing done. */
  async plan({ day, publish, hasNoTime }) {
    const request = { date: this.timeOf(0, day).date, publish, replace: true, timeLimitSeconds: 600 };
    const { id } = await uses.planDay(this.service, OPERATOR, request);
    if (hasNoTime) await this.world.sql('UPDATE plans SET time_limit_seconds = 0 WHERE id = $1', [id]);
  }

  /** The request waits for a worker, so one runs meanwhile. */
  async publish({ draft: place }) {
    const drafts = this.seen.plans
      .filter(({ state }) => state === 'draft')
      .sort((a, b) => a.date.localeCompare(b.date) || a.version - b.version);
    if (drafts.length === 0 || !this.world.isWorkerUp) return;
    let isDone = false;
    const published = uses
      .publishPlan(this.service, OPERATOR, drafts[place % drafts.length].id, true)
      .finally(() => (isDone = true));
    published.catch(() => {});
    while (!isDone) await this.world.work();
    await published;
  }

  async keep({ plan: which, ride: place, plansAgain }) {
    const { plan, ride } = await this.pickRide(which, place);
    if (!ride) return;
    await uses.keepRide(this.service, OPERATOR, ride.id, true);
    const again = { date: fromDate(plan.date), publish: true, replace: true, timeLimitSeconds: 600 };
    if (plansAgain) await uses.planDay(this.service, OPERATOR, again);
  }

  /** An admin looks at somebody's offers, and tries them in any car, whether or not that is among those. */
  async seat({ plan: which, ride: place, trip: whose }) {
    const [{ plan, ride }, trip] = [await this.pickRide(which, place), this.pickTrip(whose)];
    if (!ride || trip?.date !== fromDate(plan.date) || !this.world.isWorkerUp) return;
    const [offer] = await uses.seatOffers(this.service, plan, trip.id);
    const fits = offer?.adjustments.length === 0;
    this.moved = trip.id;
    await uses.revisePlan(this.world.planner, plan.id, {
      tripId: trip.id,
      driverTripId: (fits ? offer.ride : ride).tripId,
    });
  }

  async updateDraft({ plan: which }) {
    const { plan } = await this.pickRide(which, 0);
    if (plan && this.world.isWorkerUp) await uses.revisePlan(this.world.planner, plan.id);
  }

  crash({ losesJobs }) {
    return this.world.crash(losesJobs);
  }

  restart() {
    this.world.isWorkerUp = true;
  }

  wait({ minutes }) {
    this.world.now = new Date(this.seen.now + minutes * 60_000);
  }

  waitForPeak({ minutes }) {
    const { date, latestArrival } = this.timeOf(0, 0);
    this.world.now = new Date(
      Math.max(this.seen.now + 60_000, this.service.instantOf(date, latestArrival) - minutes * 60_000),
    );
  }

  /** Until just before or after the next thing that happens in a ride with passengers. */
  waitForStop({ minutes }) {
    const { rides, seats, now } = this.seen;
    const times = seats.flatMap((seat) => [
      rides.find(({ id }) => id === seat.ride_id).departure,
      seat.pickup_time,
      seat.dropoff_time,
    ]);
    const next = Math.min(...times.map((time) => time + minutes * 60_000).filter((time) => time > now));
    if (next < Infinity) this.world.now = new Date(next);
  }

  person(number) {
    return this.people.get(number) ?? this.people.set(number, new Person(number)).get(number);
  }

  async signIn(who) {
    const person = this.person(who);
    const viewer = { role: 'participant', subject: person.subject, name: person.name };
    const { id } = await uses.participantSigningIn(this.service.db, viewer);
    const actor = { viewer, participantId: id };
    if (person.id !== id) await uses.updateProfile(this.service, actor, (person.id = id), { phone: person.phone });
    return { person, actor };
  }

  async ownerOf({ participant_id }) {
    const [{ subject }] = await this.world.sql('SELECT subject FROM participants WHERE id = $1', [participant_id]);
    return [...this.people.values()].find((person) => person.subject === subject);
  }

  choose(id, choices) {
    this.choices.set(id, { ...this.choices.get(id), ...choices });
  }

  /** Some minutes after the next peak, or after one some days later. */
  timeOf(minutes, days) {
    const { today } = this.service;
    const isOver = this.service.instantOf(today, 60 * this.peak) < this.world.now;
    const seconds = 60 * (this.peak + minutes);
    return {
      date: addDays(today, days + Number(isOver) + Math.floor(seconds / DAY)),
      latestArrival: (seconds + DAY) % DAY,
    };
  }

  wishOf(person, { drives, seats, at, access, meets, fromStop, toStop, home, wholeDay }) {
    const { latestArrival } = this.timeOf(at, 0);
    const stop = (point) => ({ meetingPointId: this.world.meetingPoints[point] });
    return {
      role: roleOf(drives, wholeDay),
      seats,
      latestArrival,
      origin: fromStop === undefined ? person.home : stop(fromStop),
      destination: toStop ? stop(3) : WORK,
      accessMode: access,
      maxAccessMinutes: access === 'car' ? 20 : 15,
      pickupAtOrigin: !meets,
      home: homeOf(latestArrival, home, wholeDay),
    };
  }

  changesOf({ participant_id, latest_arrival }, { at, seats, movesHouse, drives, home, wholeDay }) {
    const owner = [...this.people.values()].find(({ id }) => id === participant_id);
    return {
      seats,
      latestArrival: at === undefined ? undefined : this.timeOf(at, 0).latestArrival,
      origin: movesHouse ? owner?.moveHouse() : undefined,
      role: drives === undefined && !wholeDay?.isFlexible ? undefined : roleOf(drives, wholeDay),
      home: homeOf(latest_arrival, home, wholeDay),
    };
  }

  /** Among those in force, with the ones in shared rides that are not over first. Ids are random, so the order is by content. */
  pickTrip(place, ofCommute = false) {
    const { trips, seats, rides, now, today } = this.seen;
    const coming = seats.filter((seat) => seat.arrival + 3_600_000 > now);
    const shared = new Set(
      coming.flatMap((seat) => [seat.trip_id, rides.find(({ id }) => id === seat.ride_id).trip_id]),
    );
    const keyOf = (trip) =>
      [
        !shared.has(trip.id),
        trip.date,
        1e6 + trip.latest_arrival,
        trip.origin_lat,
        trip.origin_lon,
        trip.destination_lat,
        trip.role,
        trip.created_at,
      ].join();
    const open = trips
      .filter((trip) => !trip.cancelled_at && (ofCommute ? trip.commute_id && trip.date > today : trip.date >= today))
      .sort((a, b) => keyOf(a).localeCompare(keyOf(b)));
    return open[place % open.length];
  }

  /** Of a draft or a published plan. */
  async pickRide(which, place) {
    const plans = this.seen.plans
      .filter(({ state, date }) => state !== 'failed' && date >= this.seen.today)
      .sort((a, b) => a.date.localeCompare(b.date) || a.version - b.version);
    const plan = plans.length > 0 ? await planById(this.service.db, plans[which % plans.length].id) : undefined;
    const rides = plan ? (await outcomesOf(this.service.db, plan)).rides : [];
    const inOrder = rides.toSorted(
      (a, b) => a.departure - b.departure || a.originLon - b.originLon || a.originLat - b.originLat,
    );
    return { plan, ride: inOrder[place % rides.length] };
  }

  pickCommute(place) {
    const open = this.seen.commutes
      .filter((commute) => !commute.cancelled_at)
      .sort((a, b) => a.created_at - b.created_at);
    return open[place % open.length];
  }
}
