import { solveArcFlow } from '@samkjor/arc-flow';
import { Legs } from '@samkjor/domain';
import { routableDrivers } from '@samkjor/routes';
import loadHighs from 'highs';
import { Meter } from './meter.ts';
import type { Input, ThreadEvent } from './protocol.ts';

export async function runArcFlow(
  { problem, allowance }: Input<'arcFlow'>,
  emit: (event: ThreadEvent) => void,
): Promise<void> {
  const meter = new Meter(allowance);
  const legs = new Legs(problem);
  const positions = new Map(problem.passengers.map(({ id }, position) => [id, position]));
  const highs = await loadHighs();
  for (const { routes, bound } of solveArcFlow(highs, legs, routableDrivers(legs), () => meter.secondsLeft)) {
    const cars = routes?.map(({ seconds, stops }, driver) => {
      const halts = stops.map((stop) => ({
        passenger: positions.get(stop.passenger)!,
        location: legs.positionOf(stop.location),
        accessSeconds: stop.accessSeconds,
      }));
      return { driver, seconds, pickups: halts.slice(0, halts.length / 2), dropoffs: halts.slice(halts.length / 2) };
    });
    if (cars) emit({ cars });
    emit({ bound });
  }
}
