import { randomUUID } from 'node:crypto';
import { InputError } from '@samkjor/domain';
import {
  countComingTrips,
  type Db,
  insertTrips,
  lockParticipants,
  type NewTrip,
  queueMends,
  type TripRow,
  tripsAround,
} from '@samkjor/store';
import { logChange } from '../access/admin-log.ts';
import { notFound, Refusal } from '../errors.ts';
import { comeBack } from '../privacy/coming-back.ts';
import type { Service } from '../service.ts';
import { type Actor, returnerOf } from './actor.ts';
import { Bookings } from './bookings.ts';
import { requireNoClash } from './clashes.ts';
import { homeDateOf, homeWishOf } from './trip-home.ts';
import type { TripRequest } from './trips.ts';
import { parseClientId, requireOpenDate, requireRoomForTrips, resolveWish } from './wishes.ts';

export interface Registration {
  readonly actor: Actor;
  readonly participantId: string;
  readonly request: TripRequest;
}

/**
 * Registers trips in the order given. Each is refused or stored on its own, but they share one transaction, which is what
 * lets a server keep up just before the cut-off.
 */
export function registerTrips(
  service: Service,
  registrations: readonly Registration[],
): Promise<(TripRow | InputError | Refusal)[]> {
  return service.database.transaction(async (tx) => {
    const batch = await openBatch(service, tx, registrations);
    const admissions: Admission[] = [];
    for (const registration of registrations)
      admissions.push(await admit(service, tx, batch, registration).catch(asRefused));
    const added = admissions.flatMap((admission) => admission.added);
    const rows = new Map([...batch.stored, ...(await insertTrips(tx, added))].map((row) => [row.id, row]));
    await queueMends(
      tx,
      added.map((trip) => trip.date),
    );
    return admissions.map(({ tripId, refusal }) => refusal ?? rows.get(tripId!)!);
  });
}

interface Batch {
  /** The participants who exist, and are now locked. */
  readonly present: ReadonlySet<string>;
  /** Their trips that a registration could clash with or repeat. */
  readonly stored: readonly TripRow[];
  readonly bookings: Bookings;
  /** The ids of the trips that have a client id, by participant and that id. */
  readonly sent: Map<string, string>;
}

/** What becomes of one registration: a trip, which is not added if it was sent before, or a refusal. */
interface Admission {
  readonly tripId?: string;
  readonly added: readonly NewTrip[];
  readonly refusal?: InputError | Refusal;
}

async function openBatch(service: Service, tx: Db, registrations: readonly Registration[]): Promise<Batch> {
  const people = [...new Set(registrations.map(({ participantId }) => participantId))];
  const dates = registrations.map(({ request }) => request.date);
  const clientIds = registrations.flatMap(({ request }) => request.clientId?.trim() ?? []);
  const present = await lockParticipants(tx, people);
  const stored = await tripsAround(tx, people, dates, clientIds);
  const sent = new Map(
    stored.filter((trip) => trip.clientId).map((trip) => [`${trip.participantId} ${trip.clientId}`, trip.id]),
  );
  return { present, stored, sent, bookings: new Bookings(stored, await countComingTrips(tx, people, service.today)) };
}

async function admit(
  service: Service,
  tx: Db,
  { present, bookings, sent }: Batch,
  registration: Registration,
): Promise<Admission> {
  const { actor, participantId, request } = registration;
  const returner = returnerOf(actor, participantId);
  if (!present.has(participantId) && !returner) throw notFound('participant');
  const clientId = parseClientId(request.clientId);
  const repeated = clientId && sent.get(`${participantId} ${clientId}`);
  if (repeated) return { tripId: repeated, added: [] };

  const trips = await tripsOf(service, tx, registration, clientId);
  const [out, home] = trips;
  await requireNoClash(service, tx, out, bookings.of(participantId));
  if (home) await requireNoClash(service, tx, home, [...bookings.of(participantId), { ...out, id: undefined }]);
  requireRoomForTrips(bookings.comingCount(participantId) + trips.length);
  if (returner) await comeBack(tx, participantId, returner);
  for (const trip of trips) bookings.add(participantId, trip, { isNew: true });
  if (clientId) sent.set(`${participantId} ${clientId}`, out.id);
  if (participantId !== actor.participantId) await logChange(tx, actor.viewer, 'registerTrip', { id: out.id });
  return { tripId: out.id, added: trips };
}

function asRefused(error: unknown): Admission {
  if (error instanceof InputError || error instanceof Refusal) return { added: [], refusal: error };
  throw error;
}

/** The trip, and its trip home if it has one. */
async function tripsOf(
  service: Service,
  tx: Db,
  { participantId, request }: Registration,
  clientId?: string,
): Promise<(NewTrip & { id: string })[]> {
  const { date, home } = request;
  requireOpenDate(service, date);
  const out = { id: randomUUID(), participantId, date, wish: await resolveWish(service, tx, request), clientId };
  if (!home) return [out];
  const wish = await homeWishOf(out.wish, home);
  return [out, { id: randomUUID(), participantId, date: homeDateOf(out, wish), wish, outboundId: out.id }];
}
