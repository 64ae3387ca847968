import type { CandidateTable, DriverKinds, PassengerKinds } from './kinds.ts';
import type { LegTable } from './leg-table.ts';

/** By kind: when a trip may start and end, each window narrowed by what the other and the travel limit imply. */
export interface Windows {
  readonly earliestStart: Int32Array;
  readonly latestStart: Int32Array;
  readonly earliestEnd: Int32Array;
  readonly latestEnd: Int32Array;
  readonly maxTravelSeconds: Int32Array;
  /** 1 where the window at the start says more than the other does. */
  readonly hasStartWindow: Uint8Array;
}

/**
 * The problem as an evaluator walks it. Evaluators are quick where the narrow windows are at the end of the trips and the
 * many candidates at their start, as on the way to work. The way home is that way in a mirror, so it is evaluated with time
 * running backwards: legs are turned round, and pick-ups and drop-offs change places.
 */
export interface Direction {
  readonly isBackwards: boolean;
  readonly drivers: Windows & Pick<DriverKinds, 'origin' | 'destination'>;
  readonly passengers: Windows & { readonly pickups: CandidateTable; readonly dropoffs: CandidateTable };
  readonly legs: LegTable;
  readonly floorLegs: LegTable;
}

export function forwards(
  drivers: DriverKinds,
  passengers: PassengerKinds,
  legs: LegTable,
  floorLegs: LegTable,
): Direction {
  const [{ origin, destination }, { pickups, dropoffs }] = [drivers, passengers];
  return {
    isBackwards: false,
    drivers: { ...windowsOf(drivers), origin, destination },
    passengers: { ...windowsOf(passengers), pickups, dropoffs },
    legs,
    floorLegs,
  };
}

/** A passenger's times are those of leaving a stop, which in the mirror are one stop time from those of reaching it. */
export function backwards({ drivers, passengers, legs, floorLegs }: Direction, stopSeconds: number): Direction {
  const turned = new TurnedTable(legs);
  return {
    isBackwards: true,
    drivers: { ...mirrored(drivers, 0), origin: drivers.destination, destination: drivers.origin },
    passengers: { ...mirrored(passengers, stopSeconds), pickups: passengers.dropoffs, dropoffs: passengers.pickups },
    legs: turned,
    floorLegs: floorLegs === legs ? turned : new TurnedTable(floorLegs),
  };
}

/** Whether a driver's window is narrower at the start, so that their routes are better evaluated backwards. */
export function isTimedByStart(drivers: Windows, kind: number): boolean {
  return drivers.latestStart[kind] - drivers.earliestStart[kind] < drivers.latestEnd[kind] - drivers.earliestEnd[kind];
}

class TurnedTable implements LegTable {
  constructor(private readonly legs: LegTable) {}

  seconds(from: number, to: number): number {
    return this.legs.seconds(to, from);
  }
}

function windowsOf(kinds: DriverKinds | PassengerKinds): Windows {
  const { earliestArrival, latestArrival, earliestDeparture, latestDeparture, maxTravelSeconds } = kinds;
  return withStartWindows({
    earliestStart: earliestDeparture.map((time, kind) =>
      Math.max(time, earliestArrival[kind] - maxTravelSeconds[kind]),
    ),
    latestStart: latestDeparture.map((time, kind) => Math.min(time, latestArrival[kind])),
    earliestEnd: earliestArrival.map((time, kind) => Math.max(time, earliestDeparture[kind])),
    latestEnd: latestArrival.map((time, kind) => Math.min(time, latestDeparture[kind] + maxTravelSeconds[kind])),
    maxTravelSeconds,
  });
}

function mirrored(windows: Windows, shiftSeconds: number): Windows {
  const mirror = (times: Int32Array): Int32Array => times.map((time) => shiftSeconds - time);
  return withStartWindows({
    earliestStart: mirror(windows.latestEnd),
    latestStart: mirror(windows.earliestEnd),
    earliestEnd: mirror(windows.latestStart),
    latestEnd: mirror(windows.earliestStart),
    maxTravelSeconds: windows.maxTravelSeconds,
  });
}

function withStartWindows(windows: Omit<Windows, 'hasStartWindow'>): Windows {
  const { earliestStart, latestStart, earliestEnd, latestEnd, maxTravelSeconds } = windows;
  const hasStartWindow = Uint8Array.from(maxTravelSeconds, (longest, kind) =>
    Number(earliestStart[kind] > earliestEnd[kind] - longest || latestStart[kind] < latestEnd[kind]),
  );
  return { ...windows, hasStartWindow };
}
