import { extname } from 'node:path';
import {
  DEFAULT_FERRY_WAIT_MINUTES,
  DEFAULT_TIME_ZONE,
  formatProblem,
  groupBy,
  InputError,
  isWithin,
  type MeetingPoint,
  parseWith,
  planningSettings,
  type Plan,
  Rules,
  ServiceDay,
  tiedPairs,
  WholeDays,
} from '@samkjor/domain';
import {
  type BoundingBox,
  CSV_DIALECTS,
  type CsvDialect,
  type DateOrder,
  type DayPlan,
  describeFault,
  faultsError,
  featureCollection,
  planCsv,
  planFeatures,
  readMeetingPoints,
  readTrips,
  type TripRow,
  withTripsHome,
} from '@samkjor/exchange';
import type { RegionMap } from '@samkjor/map';
import { buildProblem, describeSource } from '@samkjor/travel';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { boundingBox, numberIn, timeZone, wholeIn } from '../arguments.ts';
import { EXIT, interruption } from '../exit-codes.ts';
import { type Content, named, readInput, requireWritable, writeOutput } from '../files.ts';
import { addAddressFlags, type MapFlags, openAddresses, openMap, routingBeside } from '../map-flags.ts';
import { addSketchFlags, readSketches, type SketchFlags } from '../region-flags.ts';
import { addSolverFlags, type SolverFlags, solveWithProgress } from '../solver-flags.ts';
import { StatusLine } from '../status-line.ts';
import { figure, summary } from '../summary.ts';

interface PlanFlags extends SolverFlags, SketchFlags, MapFlags {
  readonly out?: string;
  readonly problemOut?: string;
  readonly meetingPoints?: string;
  readonly bbox?: BoundingBox;
  readonly osrm?: string;
  readonly osrmFoot?: string;
  readonly osrmBike?: string;
  readonly osrmMaxTableSize?: number;
  readonly stopSeconds?: number;
  readonly detourFactor?: number;
  readonly candidates?: number;
  readonly drivingTimeFactor?: number;
  readonly marginMinutes?: number;
  readonly marginPercent?: number;
  readonly ferryWaitMinutes?: number;
  readonly rushHour?: number[];
  readonly timeZone: string;
  readonly dateOrder?: DateOrder;
  readonly skipBadRows?: boolean;
  readonly csvDialect: CsvDialect;
}

interface PlannedDay extends DayPlan {
  /** In the terms of the problem file, where a trip stands once for each of its ways. */
  readonly planOfWays: Plan;
}

const FORMATS: Record<string, (days: PlannedDay[], flags: PlanFlags) => Content | Promise<Content>> = {
  '.json': (days) => days.map(({ planOfWays }) => `${JSON.stringify(planOfWays)}\n`).join(''),
  '.csv': (days, flags) => planCsv(days, flags.csvDialect),
  '.geojson': async (days) => featureCollection(await Promise.all(days.map(planFeatures))),
};

export function addPlan(program: Command): void {
  const command = program
    .command('plan')
    .description('plan a file of trips, date by date, with no database')
    .argument('<trips>', 'CSV or xlsx')
    .option('--out <file>', '.json (a line for each date), .csv (a row for each person) or .geojson')
    .option('--problem-out <file>', 'also write the problem; with several dates, each date is put before the extension')
    .option('--meeting-points <file>', "CSV, xlsx, GeoJSON, a GTFS feed or its stops.txt (default: the map's)")
    .option('--bbox <west,south,east,north>', 'take only the meeting points within', boundingBox)
    .addOption(new Option('--osrm <url>', 'an OSRM server for driving').env('OSRM_URL'))
    .addOption(new Option('--osrm-foot <url>', 'one for walking').env('OSRM_FOOT_URL'))
    .addOption(new Option('--osrm-bike <url>', 'one for cycling').env('OSRM_BIKE_URL'))
    .option('--osrm-max-table-size <n>', "the servers' --max-table-size (default: 100)", wholeIn(2, 10_000))
    .option('--stop-seconds <n>', 'the time that a stop takes (default: 60)', wholeIn(0, 900))
    .option(
      '--detour-factor <factor>',
      'the longest travel time of a trip that states none, over its direct time (default: 1.7)',
      numberIn(1, 5),
    )
    .option('--candidates <n>', 'meeting points offered at each end (default: 3)', wholeIn(0, 31))
    .option('--driving-time-factor <factor>', 'on all driving times; above 1 is slower (default: 1)', numberIn(0.5, 3))
    .option(
      '--ferry-wait-minutes <n>',
      `added for each ferry on the map (default: ${DEFAULT_FERRY_WAIT_MINUTES})`,
      wholeIn(0, 120),
    )
    .option('--margin-minutes <n>', 'plan arrivals so long before they are due (default: 0)', wholeIn(0, 60))
    .option('--margin-percent <n>', 'and this share of the ride besides (default: 0)', numberIn(0, 100))
    .option('--rush-hour <hour=factor,…>', 'factors on driving times, such as 7=1.3,8=1.2', rushHour)
    .option('--time-zone <zone>', 'of the times in the file', timeZone, DEFAULT_TIME_ZONE)
    .addOption(new Option('--date-order <order>', 'how to read a date such as 03/04/2027').choices(['dmy', 'mdy']))
    .option('--skip-bad-rows', 'plan the good rows, and list the others as warnings')
    .addOption(
      new Option('--csv-dialect <name>', 'excel has semicolons and decimal commas')
        .choices(CSV_DIALECTS)
        .default('excel'),
    );
  addSolverFlags(addSketchFlags(addAddressFlags(command))).action(async (path: string, flags: PlanFlags) => {
    const format = FORMATS[extname(flags.out ?? 'out.json').toLowerCase()];
    if (!format) throw new InputError(`${flags.out}: --out must end in ${Object.keys(FORMATS).join(', ')}`);
    for (const out of [flags.out, flags.problemOut])
      await requireWritable(out, [path, flags.meetingPoints, flags.map, flags.addresses]);
    const days = await planDays(path, flags);
    if (flags.out || !process.stdout.isTTY) await writeOutput(flags.out, await format(days, flags));
  });
}

interface Inputs {
  readonly trips: readonly TripRow[];
  readonly warnings: readonly string[];
  readonly meetingPoints: readonly MeetingPoint[];
  readonly map?: RegionMap;
}

async function readInputs(path: string, flags: PlanFlags): Promise<Inputs> {
  const { bbox, dateOrder } = flags;
  const given = flags.meetingPoints
    ? await readInput(flags.meetingPoints, (bytes) => readMeetingPoints(bytes, bbox))
    : undefined;
  const bytes = await readInput(path, (read) => read);
  const map = await openMap(flags.map, routingBeside(flags.osrm));
  const addresses = await openAddresses(map, flags.addresses);
  const mapStops = given ? [] : (map?.meetingPoints ?? []).filter((point) => !bbox || isWithin(point, bbox));
  const meetingPoints = given ?? mapStops;
  const file = await named(path, async () => {
    const read = await readTrips(bytes, { meetingPoints, mapStops, addresses, dateOrder });
    if (read.faults.length > 0 && !flags.skipBadRows)
      throw faultsError(read.faults, '; correct them, or add --skip-bad-rows to plan the rest');
    if (read.trips.length === 0)
      throw read.faults.length > 0 ? faultsError(read.faults) : new InputError('the file has a header, but no trips');
    return read;
  });
  return {
    map,
    trips: file.trips,
    warnings: [...file.warnings, ...file.faults.map((fault) => `Skipped ${describeFault(fault)}.`)],
    meetingPoints,
  };
}

async function planDays(path: string, flags: PlanFlags): Promise<PlannedDay[]> {
  const { map, meetingPoints, warnings, ...file } = await readInputs(path, flags);
  const settings = parseWith(planningSettings, {
    ...flags,
    meetingPointCandidates: flags.candidates,
    rushHourFactors: flags.rushHour,
  });
  const osrmUrls = { car: flags.osrm, walk: flags.osrmFoot, bike: flags.osrmBike };
  const travel = { map, osrmUrls, osrm: { maxTableSize: flags.osrmMaxTableSize }, sketches: await readSketches(flags) };
  const byDate = [...groupBy(file.trips, (trip) => trip.date)].sort(([a], [b]) => a.localeCompare(b));
  const [signal, status] = [interruption(), new StatusLine()];
  const days: PlannedDay[] = [];
  for (const [date, rows] of byDate) {
    const trips = withTripsHome(rows);
    const day = new ServiceDay(date, flags.timeZone);
    const onProgress = (done: number, total: number): void =>
      status.show(`${date}: ${figure(done)} of ${figure(total)} travel times`);
    const built = await buildProblem({ day, trips, meetingPoints, settings, travel, signal, onProgress })
      .catch((error: unknown) => (signal.aborted ? undefined : Promise.reject(error)))
      .finally(() => status.clear());
    if (!built) break;
    const { rejected, source } = built;
    const wholeDays = new WholeDays(built.problem, { pairs: tiedPairs(trips), apart: [] });
    const { problem } = wholeDays;
    if (flags.problemOut)
      await writeOutput(
        byDate.length > 1 ? flags.problemOut.replace(/(\.[^./\\]*)?$/, `-${date}$1`) : flags.problemOut,
        formatProblem(problem),
      );
    const solved = await solveWithProgress(problem, flags, performance.now(), signal);
    const planOfWays = {
      ...solved.plan,
      rejected,
      travelSource: describeSource(source),
      warnings: [...warnings, ...built.warnings, ...solved.plan.warnings],
    };
    const [rules, plan] = [new Rules(built.problem), wholeDays.planOfTrips(planOfWays)];
    const people = new Map(trips.map(({ id, participant }) => [id, participant]));
    days.push({ day, rules, plan, planOfWays, trips, pathOf: (points) => source.path(points) });
    if (flags.out || process.stdout.isTTY)
      console.log(summary(rules, plan, solved.elapsedSeconds, (id) => people.get(id)!));
    if (signal.aborted) break;
  }
  if (days.length === 0) process.exit(EXIT.interrupted);
  return days;
}

function rushHour(text: string): number[] {
  const factors = Array<number>(24).fill(1);
  for (const entry of text.split(',')) {
    const [hour, factor] = entry.split('=');
    if (factor === undefined) throw new InvalidArgumentError('It must have the form 7=1.3,8=1.2.');
    factors[wholeIn(0, 23)(hour)] = numberIn(0.5, 10)(factor);
  }
  return factors;
}
