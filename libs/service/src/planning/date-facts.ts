import { type DatedWindow, type IsoDate, ServiceDay } from '@samkjor/domain';
import type { Circumstances } from '@samkjor/solver';
import {
  type Avoidance,
  avoidancesOn,
  type Db,
  employersOn,
  heldOnOtherDates,
  type JourneyRow,
  journeysBeside,
  nightDriversBeside,
  OUT_OF_DATE,
  revisionChecksum,
  type Revisions,
  type TripRow,
  tripsOfDate,
} from '@samkjor/store';
import { Workplaces } from '../employers/workplaces.ts';
import { Service } from '../service.ts';
import { readSettings, type Settings } from '../settings.ts';
import { MeetingPointsNow } from './meeting-points-now.ts';
import { rowsOf, type WholeRide } from './whole-rides.ts';

/** All that a date's plan is made from, as of one moment. */
export interface DateFacts {
  readonly day: ServiceDay;
  readonly now: Date;
  /** Nobody is told to leave before this. A ride that somebody leaves for sooner is under way. */
  readonly soonest: Date;
  readonly settings: Settings;
  readonly meetingPoints: MeetingPointsNow;
  /** By id, in the order of their last change. Cancelled ones too. */
  readonly trips: ReadonlyMap<string, TripRow>;
  /** The trips that have moved here and must wait until their former date lets go of them, with that date. */
  readonly held: ReadonlyMap<string, IsoDate>;
  readonly beside: readonly JourneyRow[];
  /** Those of the dates before and after. */
  readonly nightDrivers: readonly DatedWindow[];
  readonly avoidances: readonly Avoidance[];
  /** By participant. */
  readonly employers: ReadonlyMap<string, string>;
  readonly workplaces: Workplaces;
}

/** How far beyond its window and its travel limit a trip can bear on another. */
export const REACH_SECONDS = 2 * 3600;
const ASSUMED_TRAVEL_MINUTES = 240;
/** A trip that arrives this near to midnight may be hindered by one on the other side of it. */
export const NEAR_MIDNIGHT_SECONDS = 4 * 3600;

export async function readDateFacts(service: Service, date: IsoDate): Promise<DateFacts> {
  const { db } = service;
  const settings = await readSettings(db);
  const meetingPoints = await MeetingPointsNow.read(db);
  const rows = await tripsOfDate(db, date);
  const changed = rows.filter((trip) => trip.revision > 1 && !trip.cancelledAt).map(({ id }) => id);
  const [day, now, trips] = [service.day(date), service.now(), new Map(rows.map((trip) => [trip.id, trip]))];
  return {
    day,
    now,
    soonest: new Date(now.getTime() + settings.noticeMinutes * 60_000),
    settings,
    meetingPoints,
    trips,
    held: await heldOnOtherDates(db, date, changed),
    beside: await readJourneysBeside(db, { day, trips }),
    nightDrivers: await nightDriversBeside(db, date),
    avoidances: await avoidancesOn(db, date),
    employers: await employersOn(db, date),
    workplaces: await Workplaces.read(db),
  };
}

/** What the date's people have been promised on the dates before and after, around its trips. */
export async function readJourneysBeside(
  db: Db,
  { day, trips }: Pick<DateFacts, 'day' | 'trips'>,
): Promise<JourneyRow[]> {
  if (trips.size === 0) return [];
  let [first, last] = [Infinity, -Infinity];
  for (const trip of trips.values()) {
    first = Math.min(first, trip.earliestArrival - 60 * (trip.maxTravelMinutes ?? ASSUMED_TRAVEL_MINUTES));
    last = Math.max(last, trip.latestArrival);
  }
  const people = new Set([...trips.values()].map((trip) => trip.participantId));
  const journeys = await journeysBeside(
    db,
    day.date,
    day.instantOf(first - REACH_SECONDS),
    day.instantOf(last + REACH_SECONDS),
  );
  return journeys.filter((journey) => people.has(journey.participantId));
}

/** Those in force that need not wait. */
export function tripsToPlan({ trips, held }: DateFacts): TripRow[] {
  return [...trips.values()].filter((trip) => !trip.cancelledAt && !held.has(trip.id));
}

/** Those of a plan that has taken in every trip, or else ones that call for another mend. */
export function revisionsOf({ trips, held, meetingPoints }: DateFacts, isWhole = true): Revisions {
  return {
    tripRevisions: isWhole && held.size === 0 ? revisionChecksum([...trips.values()]) : OUT_OF_DATE,
    meetingPointRevisions: meetingPoints.revisions,
  };
}

/** For the solver. `fixed` are the date's rides that are outside its problem. */
export function circumstancesOf(facts: DateFacts, fixed: readonly WholeRide[], now = facts.now): Circumstances {
  const { day, trips, beside, settings } = facts;
  const onTheDate = fixed.flatMap(rowsOf).flatMap(({ tripId, departure, arrival }) => {
    const trip = trips.get(tripId);
    return trip && !trip.cancelledAt ? [{ ...trip, departure, arrival }] : [];
  });
  const elsewhere = [...beside, ...onTheDate].map((journey) => ({
    person: journey.participantId,
    start: day.clockOf(journey.departure),
    end: day.clockOf(journey.arrival),
    origin: { lat: journey.originLat, lon: journey.originLon },
    destination: { lat: journey.destinationLat, lon: journey.destinationLon },
  }));
  const personOf = new Map([...trips.values()].map((trip) => [trip.id, trip.participantId]));
  return { now: day.clockOf(now), noticeSeconds: 60 * settings.noticeMinutes, people: { personOf, elsewhere } };
}
