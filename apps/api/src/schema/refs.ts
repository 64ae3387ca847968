import type { Impact, Place } from '@samkjor/domain';
import type {
  AssignmentRow,
  Commute,
  Confirmations,
  MeetingPointRow,
  ParticipantRow,
  PlanRow,
  RideRow,
  TripRow,
  UnservedRow,
} from '@samkjor/store';
import { builder, enumOf } from './builder.ts';
import { connectionOf } from './connection.ts';

// The types that several subjects refer to. Each is implemented in the folder of its own.
export const ParticipantType = builder.objectRef<ParticipantRow>('Participant');
export const PlaceType = builder.objectRef<Place>('Place');
export const MeetingPointType = builder.objectRef<MeetingPointRow>('MeetingPoint');
export const TripType = builder.objectRef<TripRow>('Trip');
export const CommuteType = builder.objectRef<Commute>('Commute');
export const PlanType = builder.objectRef<PlanRow>('Plan');
export const RideType = builder.objectRef<RideRow>('Ride');
export const AssignmentType = builder.objectRef<AssignmentRow>('Assignment');
export const UnservedType = builder.objectRef<UnservedRow>('UnservedTrip');
export const ImpactType = builder.objectRef<Impact & Partial<Confirmations>>('Impact');

export const ParticipantConnection = connectionOf(ParticipantType);
export const TripConnection = connectionOf(TripType);
export const RideConnection = connectionOf(RideType);
export const UnservedConnection = connectionOf(UnservedType);

export const TripRole = enumOf('TripRole', 'Whether a trip offers seats or asks for one.', {
  driver: 'Drives, whether or not anybody joins.',
  passenger: 'Asks for a seat.',
  either: 'Drives or rides, whichever helps. Only a wish has this: a plan gives it one of the others.',
});

export const UnservedReason = enumOf<string>('UnservedReason', 'Why a trip has no ride.', {
  unreachable: 'No road joins any of their pick-ups to any of their drop-offs.',
  'cars-taken': 'Some driver could take them, but that car is used otherwise.',
  'detour-too-long': 'A driver with a seat is on the road at that time, but a travel limit or a window would break.',
  'no-driver-at-that-time': 'No driver with a seat is on the road at that time.',
  'across-midnight':
    'The only drivers at that time arrive on the other side of midnight, and are planned with that date.',
  'no-ride-other-way': 'It could have a ride, but the other trip of their day cannot, and they need both.',
  'no-road': "No road leads to the driver's destination.",
  'over-travel-limit': "The direct drive is longer than the driver's own limit.",
  'too-late': 'They cannot be given notice and still arrive in time.',
  'other-trip': 'Another trip of theirs leaves no time for it.',
  'off-map': 'The origin or the destination is far from any known road.',
  'zero-coordinates': 'The origin or the destination is at 0,0.',
  'swapped-coordinates': 'Latitude and longitude seem to be swapped.',
});
