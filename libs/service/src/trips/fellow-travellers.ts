import {
  addDays,
  type BoundingBox,
  EARTH_RADIUS_METRES,
  parsePlace,
  type Point,
  RADIANS_PER_DEGREE,
} from '@samkjor/domain';
import { countTravellers, MIN_GROUP_PEOPLE } from '@samkjor/store';
import { Seals } from '../access/seals.ts';
import { under } from '../errors.ts';
import type { Service } from '../service.ts';
import { type PlaceRequest, resolvePlace } from './wishes.ts';

export const TRAVELLER_STEPS = [MIN_GROUP_PEOPLE, 10, 20, 50, 100, 200, 500];
const CELL_METRES = 2000;
const DAYS_AHEAD = 14;
/** Up to so many people go uncounted. */
const BLUR = 2;

export interface WayRequest {
  readonly origin: PlaceRequest;
  readonly destination: PlaceRequest;
  readonly latestArrival: number;
}

/**
 * At least how many others go about that way at about that time: one of the steps, or 0. Places and times are snapped to a
 * fixed grid, so moving a pin tells nothing finer. Each question has its own secret number of people left out, so nobody
 * can add trips of their own and watch for the step.
 */
export async function fellowTravellers(service: Service, participantId: string, request: WayRequest): Promise<number> {
  const { db, today } = service;
  const areaOf = (end: 'origin' | 'destination'): Promise<BoundingBox> =>
    under(end, async () => cellsAround(parsePlace(await resolvePlace(service, db, request[end]))));
  const hour = Math.round(request.latestArrival / 3600);
  const way = {
    origin: await areaOf('origin'),
    destination: await areaOf('destination'),
    arrivals: [3600 * (hour - 1), 3600 * (hour + 1)] as const,
  };
  const count = await countTravellers(db, way, { from: today, to: addDays(today, DAYS_AHEAD), besides: participantId });
  const blurred = count - (await Seals.of(service)).number('blur', BLUR + 1, JSON.stringify(way));
  return TRAVELLER_STEPS.findLast((step) => step <= blurred) ?? 0;
}

/** The point's cell and the eight around it. */
function cellsAround({ lat, lon }: Point): BoundingBox {
  const height = CELL_METRES / EARTH_RADIUS_METRES / RADIANS_PER_DEGREE;
  const row = Math.floor(lat / height);
  const width = height / Math.cos(Math.trunc(row * height) * RADIANS_PER_DEGREE);
  const column = Math.floor(lon / width);
  return {
    south: (row - 1) * height,
    north: (row + 2) * height,
    west: (column - 1) * width,
    east: (column + 2) * width,
  };
}
