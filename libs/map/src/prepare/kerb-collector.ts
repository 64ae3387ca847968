import { fault, InputError } from '@samkjor/domain';
import { STEPS_PER_DEGREE } from '../kerbs.ts';
import type { Tags } from '../osm/elements.ts';
import type { Feature } from '../osm/features.ts';
import { has, isUnderground, words } from '../osm/tags.ts';

const STREETS = words('trunk primary secondary tertiary unclassified residential living_street service road');
const OPEN = words('yes designated permissive destination customers residents');
const NOT_FOR_STOPPING = words('emergency_access drive-through');

/** Motorways, slip roads, ferries and farm tracks are no streets. A bridge, like a tunnel, may pass close to a house that it does not serve. */
function carsMayStopOn(tags: Tags): boolean {
  return (
    STREETS.has(tags.highway) &&
    OPEN.has(tags.motorcar ?? tags.motor_vehicle ?? tags.vehicle ?? tags.access ?? 'yes') &&
    !NOT_FOR_STOPPING.has(tags.service) &&
    !isUnderground(tags) &&
    !['bridge', 'motorroad', 'area'].some((key) => has(tags, key))
  );
}

/** Gathers the segments that `Kerbs` takes. */
export class KerbCollector {
  private readonly steps: number[] = [];

  add({ tags, lines }: Feature): void {
    if (!carsMayStopOn(tags)) return;
    for (const line of lines) {
      for (let i = 1; i < line.length; i++) {
        for (const { lon, lat } of [line[i - 1], line[i]])
          this.steps.push(Math.round(lon * STEPS_PER_DEGREE), Math.round(lat * STEPS_PER_DEGREE));
      }
    }
  }

  segments(): Int32Array {
    if (this.steps.length === 0) throw new InputError(fault('MAP_WITHOUT_ROADS'));
    return Int32Array.from(this.steps);
  }
}
