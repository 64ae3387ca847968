import type { Place } from '@samkjor/domain';

type Prefix = 'origin' | 'destination' | 'pickup' | 'dropoff';

/** A place takes four columns, whose names begin with what it is to the row. */
export type PlaceColumns<P extends Prefix> = Record<`${P}Lat` | `${P}Lon`, number> &
  Record<`${P}Label` | `${P}MeetingPointId`, string | null>;

export function placeColumns<P extends Prefix>(prefix: P, { lat, lon, label, meetingPointId }: Place): PlaceColumns<P> {
  return {
    [`${prefix}Lat`]: lat,
    [`${prefix}Lon`]: lon,
    [`${prefix}Label`]: label ?? null,
    [`${prefix}MeetingPointId`]: meetingPointId ?? null,
  } as PlaceColumns<P>;
}

export function placeOf<P extends Prefix>(row: NoInfer<PlaceColumns<P>>, prefix: P): Place {
  const read = <T>(suffix: string): T => (row as Record<string, T>)[prefix + suffix];
  return {
    lat: read('Lat'),
    lon: read('Lon'),
    label: read<string | null>('Label') ?? undefined,
    meetingPointId: read<string | null>('MeetingPointId') ?? undefined,
  };
}
