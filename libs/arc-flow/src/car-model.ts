import { earliestDeparture, groupBy } from '@samkjor/domain';
import type { LinearModel, Term } from './linear-model.ts';
import type { Arc, Network, Node } from './network.ts';

export interface UsedArc extends Arc {
  readonly variable: number;
}

/** A passenger gets in at one candidate at most, so all their pick-up nodes share a time, and likewise their drop-offs. */
function eventOf(node: Node | undefined, end: 'origin' | 'destination'): string {
  return node ? `${node.action} ${node.passenger}` : end;
}

/** Adds one driver's variables and rules. Times count from their earliest departure, which keeps the big constants small. */
export function addCar(model: LinearModel, { driver, passengers, arcs: given }: Network): UsedArc[] {
  const arcs = given.map((arc) => ({ ...arc, variable: model.binary() }));
  const sum = (list: readonly UsedArc[] = [], weight: (arc: UsedArc) => number = () => 1): Term[] =>
    list.map((arc) => [arc.variable, weight(arc)]);
  const [leaving, entering] = [groupBy(arcs, (arc) => arc.from), groupBy(arcs, (arc) => arc.to)];
  const reaching = groupBy(arcs, (arc) => eventOf(arc.to, 'destination'));

  model.require(1, sum(leaving.get(undefined)), 1);
  for (const node of new Set([...leaving.keys(), ...entering.keys()]))
    if (node) model.require(0, [...sum(entering.get(node)), ...sum(leaving.get(node), () => -1)], 0);
  model.require(0, sum(arcs.filter((arc) => arc.to?.action === 'pickup')), driver.seats);

  const zero = earliestDeparture(driver);
  const span = driver.latestArrival - zero;
  const times = new Map([
    ['origin', model.real(0, span)],
    ['destination', model.real(driver.earliestArrival - zero, span)],
  ]);
  const orders = new Map<string, number>();
  const timeOf = (event: string): number => times.get(event) ?? times.set(event, model.real(0, span)).get(event)!;
  const orderOf = (event: string): number =>
    orders.get(event) ?? orders.set(event, model.real(0, driver.seats)).get(event)!;
  model.require(0, [[timeOf('destination'), 1], [timeOf('origin'), -1], ...sum(arcs, (arc) => -arc.seconds)], 0);
  model.require(
    0,
    sum(arcs, (arc) => arc.seconds),
    driver.maxTravelSeconds,
  );

  for (const between of groupBy(arcs, (arc) =>
    JSON.stringify([eventOf(arc.from, 'origin'), eventOf(arc.to, 'destination')]),
  ).values()) {
    const [before, after] = [eventOf(between[0].from, 'origin'), eventOf(between[0].to, 'destination')];
    const gap: Term[] = [
      [timeOf(after), 1],
      [timeOf(before), -1],
    ];
    // Tied from both sides, so that nobody waits.
    model.require(-span, [...gap, ...sum(between, (arc) => -arc.seconds - span)], Infinity);
    model.require(-Infinity, [...gap, ...sum(between, (arc) => span - arc.seconds)], span);
    // Times cannot rule out a cycle of legs that take none.
    const instant = between.filter((arc) => arc.seconds === 0 && arc.from && arc.from.action === arc.to?.action);
    if (instant.length > 0)
      model.require(
        -driver.seats,
        [[orderOf(after), 1], [orderOf(before), -1], ...sum(instant, () => -driver.seats - 1)],
        Infinity,
      );
  }

  for (const { id, earliestArrival, latestArrival, maxTravelSeconds } of passengers) {
    const [up, down] = [`pickup ${id}`, `dropoff ${id}`];
    const [boards, leaves] = [reaching.get(up), reaching.get(down)];
    const access = (arc: UsedArc): number => arc.to!.accessSeconds;
    model.require(0, [...sum(boards), ...sum(leaves, () => -1)], 0);
    // Each of these holds trivially unless the passenger is in this car.
    model.require(0, [[timeOf(down), 1], ...sum(leaves, (arc) => access(arc) - (earliestArrival - zero))], Infinity);
    model.require(
      -Infinity,
      [[timeOf(down), 1], ...sum(leaves, (arc) => access(arc) + span - (latestArrival - zero))],
      span,
    );
    model.require(
      -Infinity,
      [
        [timeOf(down), 1],
        [timeOf(up), -1],
        ...sum(boards, access),
        ...sum(leaves, (arc) => access(arc) + span - maxTravelSeconds),
      ],
      span,
    );
  }
  return arcs;
}
