import type { PlanningSettings, ServiceDay, Traveller, Trip } from '@samkjor/domain';

export type Windows = Omit<Traveller, 'id' | 'origin' | 'destination'>;

/** A trip's windows on the problem's clock, as they were asked for. The longest travel time is 0 where it states none. */
export function windowsAsked(trip: Trip, day: ServiceDay): Windows {
  const latestArrival = day.clockOfWall(trip.latestArrival);
  const { earliestDeparture: first, latestDeparture: last } = trip;
  const leavesBy = trip.isArrivalOpen ? Infinity : latestArrival;
  return {
    earliestArrival: Math.min(latestArrival, day.clockOfOpening(trip.earliestArrival, trip.latestArrival)),
    latestArrival,
    maxTravelSeconds: (trip.maxTravelMinutes ?? 0) * 60,
    ...(first !== undefined && { earliestDeparture: Math.min(leavesBy, day.clockOfWall(first)) }),
    ...(last !== undefined && { latestDeparture: day.clockOfClosing(last, first) }),
  };
}

export type Margin = Pick<PlanningSettings, 'marginMinutes' | 'marginPercent'>;

/** The arrivals to plan for, once the longest travel time is known. A trip that is not due may have any. */
export function arrivalsToPlan(asked: Windows, { isArrivalOpen }: Trip, margin: Margin): Partial<Windows> {
  const { earliestDeparture, latestDeparture, maxTravelSeconds } = asked;
  return isArrivalOpen
    ? { earliestArrival: earliestDeparture, latestArrival: latestDeparture! + maxTravelSeconds }
    : withMargin(asked, margin);
}

/** The arrivals that leave a margin for traffic. Its share is of the longest travel time, so that no ride has less. */
export function withMargin(asked: Windows, { marginMinutes, marginPercent }: Margin): Partial<Windows> {
  const latestArrival =
    asked.latestArrival - 60 * marginMinutes - Math.ceil((marginPercent * asked.maxTravelSeconds) / 100);
  return { earliestArrival: Math.min(asked.earliestArrival, latestArrival), latestArrival };
}

/**
 * Makes the two windows agree with the direct drive. Whoever must set out early may arrive early, and whoever cannot set
 * out in time for the margin does with less. If they cannot be in time at all, the trip is over its travel limit.
 */
export function reconciled(planned: Windows, directSeconds: number, due: number): Partial<Windows> {
  const { earliestDeparture = -Infinity, latestDeparture = Infinity } = planned;
  const latestArrival = Math.max(planned.latestArrival, Math.min(due, earliestDeparture + directSeconds));
  const isInTime = earliestDeparture + directSeconds <= latestArrival;
  return {
    earliestArrival: Math.min(planned.earliestArrival, latestDeparture + directSeconds),
    latestArrival,
    maxTravelSeconds: Math.min(planned.maxTravelSeconds, isInTime ? Infinity : latestArrival - earliestDeparture),
  };
}
