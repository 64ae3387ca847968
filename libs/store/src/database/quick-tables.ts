import { Prisma } from '../generated/client.ts';
import { QuickTable } from './quick-rows.ts';
import type { AssignmentRow, ParticipantRow, RideRow, SessionRow, TripRow, UnservedRow } from './rows.ts';

export const PARTICIPANTS = new QuickTable<ParticipantRow>('participants', Prisma.ParticipantScalarFieldEnum, {
  joinedAt: 'date',
  createdAt: 'date',
  erasedAt: 'date',
});

export const SESSIONS = new QuickTable<SessionRow>('sessions', Prisma.SessionScalarFieldEnum, {
  createdAt: 'date',
  usedAt: 'date',
});

export const TRIPS = new QuickTable<TripRow>('trips', Prisma.TripScalarFieldEnum, {
  date: 'date',
  createdAt: 'date',
  changedAt: 'date',
  cancelledAt: 'date',
});

export const RIDES = new QuickTable<RideRow>('rides', Prisma.RideScalarFieldEnum, {
  date: 'date',
  departure: 'date',
  arrival: 'date',
});

export const ASSIGNMENTS = new QuickTable<AssignmentRow>('assignments', Prisma.AssignmentScalarFieldEnum, {
  date: 'date',
  departure: 'date',
  arrival: 'date',
  promisedPickupTime: 'date',
  pickupTime: 'date',
  dropoffTime: 'date',
});

export const UNSERVED = new QuickTable<UnservedRow>('unserved_trips', Prisma.UnservedTripScalarFieldEnum, {
  date: 'date',
});
