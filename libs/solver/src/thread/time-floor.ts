import { NO_ROAD } from '@samkjor/domain';
import { type CompiledProblem, type Links, type MatrixTable, NO_PERSON } from '@samkjor/routes';

/** The least time that those who must drive could take, whoever rides with them. Yields the sum so far after each kind of driver. */
export function* timeFloors(problem: CompiledProblem, links: Links): Generator<number> {
  const { drivers, floorsAreCertain } = problem;
  let sum = 0;
  for (let kind = 0; kind < drivers.count; kind++) {
    const person = links.ofDriver[kind];
    if (person !== NO_PERSON && links.people[person].ways.length > 0) continue;
    const seconds = floorsAreCertain ? problem.floorOfDriver(kind) : quickestVia(problem, kind);
    yield (sum += seconds * drivers.members[kind].length);
  }
}

/** Where a matrix is too large to close: one driver's quickest way over the stops of any passengers on the road with them (Dijkstra). */
function quickestVia(problem: CompiledProblem, driver: number): number {
  const { cells, size } = problem.legs as MatrixTable;
  const { drivers, stopSeconds } = problem;
  const stops = stopsInTime(problem, driver);
  const reached = new Int32Array(stops.length).fill(NO_ROAD);
  let best = NO_ROAD;
  let [at, elapsed] = [drivers.origin[driver], 0];
  for (let open = stops.length; elapsed < best; open--) {
    const row = at * size;
    best = Math.min(best, elapsed + cells[row + drivers.destination[driver]]);
    if (open === 0) break;
    let next = 0;
    for (let i = 0, least = NO_ROAD; i < open; i++) {
      const through = elapsed + cells[row + stops[i]] + stopSeconds;
      if (through < reached[i]) reached[i] = through;
      if (reached[i] < least) least = reached[(next = i)];
    }
    [at, elapsed] = [stops[next], reached[next]];
    [stops[next], reached[next]] = [stops[open - 1], reached[open - 1]];
  }
  return best;
}

function stopsInTime({ drivers, passengers }: CompiledProblem, driver: number): Int32Array {
  const { earliestArrival, latestArrival, pickups, dropoffs } = passengers;
  const stops = new Set<number>();
  for (let kind = 0; kind < passengers.count && drivers.seats[driver] > 0; kind++) {
    const longestWalk = Math.max(...dropoffs.accessSeconds.subarray(dropoffs.start[kind], dropoffs.start[kind + 1]));
    if (latestArrival[kind] < drivers.earliestArrival[driver] - drivers.maxTravelSeconds[driver]) continue;
    if (earliestArrival[kind] - longestWalk > drivers.latestArrival[driver]) continue;
    for (const table of [pickups, dropoffs]) for (const location of table.locationsOf(kind)) stops.add(location);
  }
  return Int32Array.from(stops).sort();
}
