import { costShares, metresBetween, type Stretch } from '@samkjor/domain';
import type { AssignmentRow } from '@samkjor/store';
import { lineOf, stopsOf, type WholeRide } from '../planning/whole-rides.ts';
import type { Settings } from '../settings.ts';

export interface CostShare {
  readonly seat: AssignmentRow;
  readonly amount: number;
  readonly currency: string;
}

/** There are none for a ride that was cancelled on the road, or where the rate is 0. */
export function costSharesOf(whole: WholeRide, { costPerKm, currency }: Settings): CostShare[] {
  if (whole.ride.isCancelled || costPerKm === 0) return [];
  const amounts = costShares(stretchesOf(whole), costPerKm);
  return whole.seats.map((seat, i) => ({ seat, amount: amounts[i], currency }));
}

function stretchesOf(whole: WholeRide): Stretch[] {
  const estimates = whole.seats.some((seat) => seat.pickupMetres === null) ? estimatedMetres(whole) : [];
  return whole.seats.map((seat) => ({
    fromMetres: seat.pickupMetres ?? estimates[seat.pickupOrder],
    toMetres: seat.dropoffMetres ?? estimates[seat.dropoffOrder],
    aloneMetres: seat.aloneMetres,
  }));
}

/** For a plan that did not store them: the ride's length, spread over its stops as the crow flies. */
function estimatedMetres({ ride, seats }: WholeRide): number[] {
  const points = lineOf({ ...ride, path: null }, seats);
  let sum = 0;
  const marks = points.slice(1).map((point, i) => (sum += metresBetween(points[i], point)));
  return stopsOf(seats).map((_, i) => (sum > 0 ? (marks[i] * ride.drivenMetres) / sum : 0));
}
