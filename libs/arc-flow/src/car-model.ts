import { type Driver, earliestDeparture, groupBy, type Passenger } from '@samkjor/domain';
import type { LinearModel, Term } from './linear-model.ts';
import type { Arc, Network, Node } from './network.ts';

export interface UsedArc extends Arc {
  readonly variable: number;
}

/** A passenger gets in at one candidate at most, so all their pick-up nodes share a time, and likewise their drop-offs. */
function eventOf(node: Node | undefined, end: 'origin' | 'destination'): string {
  return node ? `${node.action} ${node.passenger}` : end;
}

function sum(arcs: readonly UsedArc[] = [], weight: (arc: UsedArc) => number = () => 1): Term[] {
  return arcs.map((arc) => [arc.variable, weight(arc)]);
}

/** A variable for the time of each event. They count from the driver's earliest departure, which keeps the big constants small. */
class Times {
  readonly zero: number;
  /** No time is later, so this much switches a rule off. */
  readonly span: number;
  private readonly variables = new Map<string, number>();

  constructor(
    private readonly model: LinearModel,
    driver: Driver,
  ) {
    this.zero = earliestDeparture(driver);
    this.span = driver.latestArrival - this.zero;
    this.variables.set('origin', model.real(0, this.span));
    this.variables.set('destination', model.real(driver.earliestArrival - this.zero, this.span));
  }

  of(event: string): number {
    if (!this.variables.has(event)) this.variables.set(event, this.model.real(0, this.span));
    return this.variables.get(event)!;
  }
}

/** Adds one driver's variables and rules. */
export function addCar(model: LinearModel, { driver, passengers, arcs: given }: Network): UsedArc[] {
  const arcs = given.map((arc) => ({ ...arc, variable: model.binary() }));
  const times = new Times(model, driver);
  requireOnePath(model, arcs, driver);
  requireDuration(model, arcs, times, driver);
  requireArcTimes(model, arcs, times, driver);
  const reaching = groupBy(arcs, (arc) => eventOf(arc.to, 'destination'));
  for (const passenger of passengers) requirePassengerLimits(model, reaching, times, passenger);
  return arcs;
}

/** The car leaves its origin once, leaves each node that it enters, and picks up no more than it has seats for. */
function requireOnePath(model: LinearModel, arcs: readonly UsedArc[], { seats }: Driver): void {
  const [leaving, entering] = [groupBy(arcs, (arc) => arc.from), groupBy(arcs, (arc) => arc.to)];
  model.require(1, sum(leaving.get(undefined)), 1);
  for (const node of new Set([...leaving.keys(), ...entering.keys()]))
    if (node) model.require(0, [...sum(entering.get(node)), ...sum(leaving.get(node), () => -1)], 0);
  model.require(0, sum(arcs.filter((arc) => arc.to?.action === 'pickup')), seats);
}

function requireDuration(model: LinearModel, arcs: readonly UsedArc[], times: Times, driver: Driver): void {
  const driven = sum(arcs, (arc) => arc.seconds);
  model.require(0, [[times.of('destination'), 1], [times.of('origin'), -1], ...sum(arcs, (arc) => -arc.seconds)], 0);
  model.require(0, driven, driver.maxTravelSeconds);
}

/** Two events that follow each other are apart by just the time of their arc. */
function requireArcTimes(model: LinearModel, arcs: readonly UsedArc[], times: Times, { seats }: Driver): void {
  const { span } = times;
  const orders = new Map<string, number>();
  const orderOf = (event: string): number => orders.get(event) ?? orders.set(event, model.real(0, seats)).get(event)!;
  const eventsOf = (arc: UsedArc): string[] => [eventOf(arc.from, 'origin'), eventOf(arc.to, 'destination')];
  for (const between of groupBy(arcs, (arc) => JSON.stringify(eventsOf(arc))).values()) {
    const [before, after] = eventsOf(between[0]);
    const gap: Term[] = [
      [times.of(after), 1],
      [times.of(before), -1],
    ];
    // Tied from both sides, so that nobody waits.
    model.require(-span, [...gap, ...sum(between, (arc) => -arc.seconds - span)], Infinity);
    model.require(-Infinity, [...gap, ...sum(between, (arc) => span - arc.seconds)], span);
    // Times cannot rule out a cycle of legs that take none.
    const instant = between.filter((arc) => arc.seconds === 0 && arc.from && arc.from.action === arc.to?.action);
    if (instant.length > 0)
      model.require(-seats, [[orderOf(after), 1], [orderOf(before), -1], ...sum(instant, () => -seats - 1)], Infinity);
  }
}

/** Whoever gets in gets out, within their window and their longest travel time. `reaching` has the arcs into each event. */
function requirePassengerLimits(
  model: LinearModel,
  reaching: ReadonlyMap<string, UsedArc[]>,
  times: Times,
  { id, earliestArrival, latestArrival, maxTravelSeconds }: Passenger,
): void {
  const { zero, span } = times;
  const [boards, leaves] = [reaching.get(`pickup ${id}`), reaching.get(`dropoff ${id}`)];
  const [dropoff, pickup] = [times.of(`dropoff ${id}`), times.of(`pickup ${id}`)];
  const access = (arc: UsedArc): number => arc.to!.accessSeconds;
  const onLeaving = (seconds: number): Term[] => sum(leaves, (arc) => access(arc) + seconds);
  model.require(0, [...sum(boards), ...sum(leaves, () => -1)], 0);
  // Each of these holds trivially unless the passenger is in this car.
  model.require(0, [[dropoff, 1], ...onLeaving(zero - earliestArrival)], Infinity);
  model.require(-Infinity, [[dropoff, 1], ...onLeaving(span + zero - latestArrival)], span);
  model.require(
    -Infinity,
    [[dropoff, 1], [pickup, -1], ...sum(boards, access), ...onLeaving(span - maxTravelSeconds)],
    span,
  );
}
