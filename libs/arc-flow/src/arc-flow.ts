import { type Driver, groupBy, type Legs, type Objectives } from '@samkjor/domain';
import type { Highs } from 'highs';
import { addCar, type UsedArc } from './car-model.ts';
import { LinearModel, type Term } from './linear-model.ts';
import { networksOf, type Node } from './network.ts';

/** Of the time. The second objective starts from a plan, and needs less. */
const SERVED_SHARE = 0.75;

export interface ArcFlowResult {
  /** In the order of the drivers. Absent until HiGHS has found a plan. */
  readonly routes?: readonly { readonly seconds: number; readonly stops: readonly Node[] }[];
  readonly bound: Partial<Objectives>;
}

/**
 * The exact model of Nitter and Yang (2023), for drivers who can all make their trip alone. It shares no route logic with
 * the search, so that each checks the other. Yields once for each objective.
 */
export function* solveArcFlow(
  highs: Highs,
  legs: Legs,
  drivers: readonly Driver[],
  secondsLeft: () => number,
): Generator<ArcFlowResult> {
  const model = new LinearModel();
  const cars = networksOf(legs, drivers).map((network) => addCar(model, network));
  const boardings = cars.flat().filter((arc) => arc.to?.action === 'pickup');
  const count = (arcs: readonly UsedArc[], coefficient: number): Term[] =>
    arcs.map((arc) => [arc.variable, coefficient]);
  for (const own of groupBy(boardings, (arc) => arc.to!.passenger).values()) model.require(0, count(own, 1), 1);
  const routesOf = (values?: Float64Array): ArcFlowResult['routes'] =>
    values && cars.map((arcs) => follow(arcs.filter((arc) => values[arc.variable] > 0.5)));

  const fullest = model.minimise(highs, count(boardings, -1), SERVED_SHARE * secondsLeft());
  const routes = routesOf(fullest.values);
  yield { routes, bound: { served: Number.isFinite(fullest.floor) ? Math.abs(fullest.floor) : undefined } };

  model.require(
    (routes ?? []).reduce((served, route) => served + route.stops.length / 2, 0),
    count(boardings, 1),
    Infinity,
  );
  const quickest = model.minimise(
    highs,
    cars.flat().map((arc) => [arc.variable, arc.seconds]),
    secondsLeft(),
    fullest.values,
  );
  yield {
    routes: routesOf(quickest.values),
    bound: { driverSeconds: Number.isFinite(quickest.floor) ? quickest.floor : undefined },
  };
}

function follow(used: readonly UsedArc[]): { seconds: number; stops: Node[] } {
  const next = new Map(used.map((arc) => [arc.from, arc.to]));
  const stops: Node[] = [];
  for (let node = next.get(undefined); node; node = next.get(node)) stops.push(node);
  return { seconds: used.reduce((sum, arc) => sum + arc.seconds, 0), stops };
}
