import { formatLocalTime, type TripWish } from '@samkjor/domain';
import {
  commutesOf,
  everything,
  fromDate,
  listEventsOf,
  listTrips,
  participantsById,
  placeOf,
  publishedOutcomes,
  wishOf,
} from '@samkjor/store';
import { found } from '../errors.ts';
import type { Service } from '../service.ts';

/** All that is kept about one person, and nothing about those whom they rode with. */
export async function personalData(service: Service, participantId: string): Promise<object> {
  const { db } = service;
  const participant = found((await participantsById(db, [participantId]))[0], 'participant');
  const trips = await everything(listTrips(db, { participantId, includeCancelled: true }));
  const { rides, assignments, unserved } = await publishedOutcomes(
    db,
    trips.map((trip) => trip.id),
  );
  const readable = (wish?: TripWish): object | undefined =>
    wish && {
      ...wish,
      earliestArrival: formatLocalTime(wish.earliestArrival),
      latestArrival: formatLocalTime(wish.latestArrival),
    };
  return {
    exportedAt: service.now(),
    participant,
    commutes: (await commutesOf(db, [participantId])).map((commute) => ({
      ...commute,
      wish: readable(commute.wish),
      homeWish: readable(commute.homeWish),
    })),
    trips: trips.map((trip) => {
      const { id, clientId, sender, senderTripId, commuteId, outboundId, createdAt, cancelledAt } = trip;
      return {
        id,
        date: fromDate(trip.date),
        ...readable(wishOf(trip)),
        clientId,
        sender,
        senderTripId,
        commuteId,
        outboundId,
        createdAt,
        cancelledAt,
      };
    }),
    rides: rides.map(({ id, tripId, departure, arrival, drivenMetres }) => ({
      id,
      tripId,
      departure,
      arrival,
      drivenMetres,
    })),
    assignments: assignments.map((seat) => ({
      id: seat.id,
      tripId: seat.tripId,
      departure: seat.departure,
      arrival: seat.arrival,
      pickup: { time: seat.pickupTime, place: placeOf(seat, 'pickup') },
      dropoff: { time: seat.dropoffTime, place: placeOf(seat, 'dropoff') },
    })),
    unserved: unserved.map(({ tripId, reason }) => ({ tripId, reason })),
    events: (await everything(listEventsOf(db, participantId))).map(({ type, createdAt, data }) => ({
      type,
      createdAt,
      data,
    })),
  };
}
