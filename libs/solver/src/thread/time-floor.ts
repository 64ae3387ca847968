import { type CompiledProblem, type MatrixTable, quickestVia } from '@samkjor/routes';

/** The least time that the drivers could take, whoever rides with them. Yields the sum so far after each kind of driver. */
export function* timeFloors({
  drivers,
  passengers,
  floorLegs,
  floorsAreCertain,
  stopSeconds,
}: CompiledProblem): Generator<number> {
  const stops = floorsAreCertain
    ? undefined
    : Int32Array.from(new Set([...passengers.pickups.location, ...passengers.dropoffs.location]));
  let sum = 0;
  for (let kind = 0; kind < drivers.count; kind++) {
    const [origin, destination] = [drivers.origin[kind], drivers.destination[kind]];
    const seconds = stops
      ? quickestVia(floorLegs as MatrixTable, origin, destination, stops, stopSeconds)
      : floorLegs.seconds(origin, destination);
    yield (sum += seconds * drivers.members[kind].length);
  }
}
