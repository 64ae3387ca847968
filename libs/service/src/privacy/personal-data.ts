import { formatLocalTime, type TripWish } from '@samkjor/domain';
import {
  aliasesOf,
  announcementsTo,
  type AssignmentRow,
  commutesOf,
  type Db,
  employersById,
  everything,
  fromDate,
  importChanges,
  listEventsOf,
  listTrips,
  locationsOf,
  messagesOf,
  type ParticipantRow,
  participantsById,
  placeOf,
  publishedOutcomes,
  pushDevicesOf,
  reportsOf,
  type RideRow,
  sessionsOf,
  type TripRow,
  wishOf,
} from '@samkjor/store';
import { found } from '../errors.ts';
import type { Service } from '../service.ts';
import { avoidedPeople, companionIdOf } from '../trips/avoid.ts';

/** All that is kept about one person, and nothing about those whom they rode with but the ids by which they know those whom they avoid. */
export async function personalData(
  service: Service,
  participantId: string,
  known?: ParticipantRow,
  readerId = participantId,
): Promise<object> {
  const { db } = service;
  const participant = known ?? found((await participantsById(db, [participantId]))[0], 'participant');
  const trips = await everything(listTrips(db, { participantId, includeCancelled: true }));
  const { rides, assignments, unserved } = await publishedOutcomes(
    db,
    trips.map((trip) => trip.id),
  );
  const commutes = await commutesOf(db, [participantId]);
  const events = await everything(listEventsOf(db, participantId));
  const replaced = (await importChanges(db, { participantId })).filter(({ before }) => before);
  return {
    exportedAt: service.now(),
    participant,
    ...(await accessData(db, participantId)),
    employer: participant.employerId && (await employersById(db, [participant.employerId]))[0].name,
    announcements: (await announcementsTo(db, participantId)).map(({ text, createdAt }) => ({ text, createdAt })),
    locations: await locationsOf(db, participantId),
    avoids: (await avoidedPeople(db, participantId, readerId)).map(({ id }) => companionIdOf(participantId, id)),
    commutes: commutes.map((commute) => ({
      ...commute,
      wish: wishData(commute.wish),
      homeWish: wishData(commute.homeWish),
    })),
    trips: trips.map(tripData),
    rides: rides.map(rideData),
    assignments: assignments.map(seatData),
    unserved: unserved.map(({ tripId, reason }) => ({ tripId, reason })),
    reports: await reportsOf(
      db,
      trips.map((trip) => trip.id),
    ),
    events: events.map(({ type, createdAt, data }) => ({ type, createdAt, data })),
    ...(replaced.length > 0 && {
      beforeImports: replaced.map(({ kind, targetId: id, before }) => ({ kind, id, before })),
    }),
  };
}

/** How they sign in and are reached, without the secrets of it. */
async function accessData(db: Db, participantId: string): Promise<object> {
  return {
    aliases: await aliasesOf(db, participantId),
    sessions: (await sessionsOf(db, participantId)).map(({ createdAt, usedAt }) => ({ createdAt, usedAt })),
    pushDevices: (await pushDevicesOf(db, participantId)).map(({ endpoint, savedAt }) => ({
      service: new URL(endpoint).host,
      savedAt,
    })),
    messages: (await messagesOf(db, participantId)).map(({ channel, kind, date, state, sentAt }) => ({
      channel,
      kind,
      date: fromDate(date),
      state,
      sentAt,
    })),
  };
}

/** With its times as a clock shows them. */
function wishData(wish?: TripWish): object | undefined {
  const time = (seconds?: number): string | undefined => (seconds === undefined ? undefined : formatLocalTime(seconds));
  return (
    wish && {
      ...wish,
      earliestArrival: time(wish.earliestArrival),
      latestArrival: time(wish.latestArrival),
      earliestDeparture: time(wish.earliestDeparture),
      latestDeparture: time(wish.latestDeparture),
    }
  );
}

function tripData(trip: TripRow): object {
  const { id, clientId, sender, senderTripId, commuteId, outboundId, ownChoices, createdAt, cancelledAt } = trip;
  const date = fromDate(trip.date);
  return {
    id,
    date,
    ...wishData(wishOf(trip)),
    clientId,
    sender,
    senderTripId,
    commuteId,
    outboundId,
    ownChoices,
    createdAt,
    cancelledAt,
  };
}

function rideData({ id, tripId, departure, arrival, drivenMetres }: RideRow): object {
  return { id, tripId, departure, arrival, drivenMetres };
}

function seatData(seat: AssignmentRow): object {
  const { id, tripId, departure, arrival } = seat;
  const pickup = { time: seat.pickupTime, place: placeOf(seat, 'pickup') };
  const dropoff = { time: seat.dropoffTime, place: placeOf(seat, 'dropoff') };
  return { id, tripId, departure, arrival, pickup, dropoff };
}
