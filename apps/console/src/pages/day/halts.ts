import { nameOf, placeName } from '../../names.ts';
import { t } from '../../texts.ts';
import type { Seat, WholeRide } from './queries.ts';

/** One place where a car stands, and who gets in or out there. */
export interface Halt extends Pick<Seat['pickup'], 'time' | 'place'> {
  readonly boarding: Seat[];
  readonly leaving: Seat[];
}

export const keyOf = ({ lat, lon }: { lat: number; lon: number }): string => `${lat} ${lon}`;

export function haltsOf({ assignments }: WholeRide): Halt[] {
  const halts = new Map<string, Halt>();
  for (const [action, list] of [
    ['pickup', 'boarding'],
    ['dropoff', 'leaving'],
  ] as const) {
    for (const seat of assignments) {
      const key = `${seat[action].time} ${keyOf(seat[action].place)}`;
      if (!halts.has(key)) halts.set(key, { ...seat[action], boarding: [], leaving: [] });
      halts.get(key)![list].push(seat);
    }
  }
  return [...halts.values()].sort((a, b) => a.time.localeCompare(b.time));
}

/** A line of a car's timetable. Its mark is that of its pin. */
export interface Step {
  readonly mark: string;
  readonly time: string;
  readonly place: string;
  readonly lines: readonly string[];
}

export function stepsOf(ride: WholeRide): Step[] {
  const boards = ({ participant, accessMinutes }: Seat): string =>
    t('rides.getsIn', { name: nameOf(participant), minutes: Math.ceil(accessMinutes) });
  return [
    {
      mark: 'A',
      time: ride.departure,
      place: placeName(ride.origin!, 'start', ride.trip),
      lines: [t('rides.setsOff')],
    },
    ...haltsOf(ride).map(({ time, place, boarding, leaving }, i) => ({
      mark: String(i + 1),
      time,
      place: placeName(place, boarding.length > 0 ? 'start' : 'end', (boarding[0] ?? leaving[0]).trip),
      lines: [
        ...boarding.map(boards),
        ...leaving.map((seat) => t('rides.getsOut', { name: nameOf(seat.participant) })),
      ],
    })),
    {
      mark: 'B',
      time: ride.arrival,
      place: placeName(ride.destination!, 'end', ride.trip),
      lines: [t('rides.arrives')],
    },
  ];
}
