import { extname } from 'node:path';
import {
  DEFAULT_FERRY_WAIT_MINUTES,
  DEFAULT_TIME_ZONE,
  formatProblem,
  InputError,
  parseWith,
  planningSettings,
  type Plan,
  Rules,
  ServiceDay,
  tiedPairs,
  WholeDays,
} from '@samkjor/domain';
import {
  CSV_DIALECTS,
  type CsvDialect,
  type DayPlan,
  featureCollection,
  planCsv,
  planFeatures,
  planXlsx,
} from '@samkjor/exchange';
import { buildProblem, describeSource } from '@samkjor/travel';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { boundingBox, numberIn, timeZone, wholeIn } from '../arguments.ts';
import { EXIT, interruption } from '../exit-codes.ts';
import { type Content, requireWritable, writeOutput } from '../files.ts';
import { addAddressFlags } from '../map-flags.ts';
import { datesToPlan, midnightWarnings, ownTripsApart } from '../planning/dates.ts';
import { type InputFlags, readInputs } from '../planning/inputs.ts';
import { addSketchFlags, readSketches, type SketchFlags } from '../region-flags.ts';
import { addSolverFlags, type SolverFlags, solveWithProgress } from '../solver-flags.ts';
import { StatusLine } from '../status-line.ts';
import { figure, summary } from '../summary.ts';
import { addTripFileFlags } from '../trip-file-flags.ts';

interface PlanFlags extends SolverFlags, SketchFlags, InputFlags {
  readonly out?: string;
  readonly problemOut?: string;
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
  readonly csvDialect: CsvDialect;
}

interface PlannedDay extends DayPlan {
  /** In the terms of the problem file, where a trip stands once for each of its ways. */
  readonly planOfWays: Plan;
}

const FORMATS: Record<string, (days: PlannedDay[], flags: PlanFlags) => Content | Promise<Content>> = {
  '.json': (days) => days.map(({ planOfWays }) => `${JSON.stringify(planOfWays)}\n`).join(''),
  '.csv': (days, flags) => planCsv(days, flags.csvDialect),
  '.xlsx': planXlsx,
  '.geojson': async (days) => featureCollection(await Promise.all(days.map(planFeatures))),
};

export function addPlan(program: Command): void {
  const command = program
    .command('plan')
    .description('plan a file of trips, date by date, with no database')
    .argument('<trips>', 'CSV or xlsx')
    .option('--out <file>', '.json (a line for each date), .csv or .xlsx (a row for each person), or .geojson')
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
    .option('--meeting-point-columns <mapping.json>', 'as --columns, for the meeting points')
    .option('--holidays <country>', 'whose public holidays rows with weekdays skip', 'NO')
    .option('--skip-bad-rows', 'plan the good rows, and list the others as warnings')
    .addOption(
      new Option('--csv-dialect <name>', 'excel has semicolons and decimal commas')
        .choices(CSV_DIALECTS)
        .default('excel'),
    );
  addTripFileFlags(command, 'the week from their first date, or else next week');
  addSolverFlags(addSketchFlags(addAddressFlags(command))).action(async (path: string, flags: PlanFlags) => {
    const format = FORMATS[extname(flags.out ?? 'out.json').toLowerCase()];
    if (!format) throw new InputError(`${flags.out}: --out must end in ${Object.keys(FORMATS).join(', ')}`);
    for (const out of [flags.out, flags.problemOut])
      await requireWritable(out, [
        path,
        flags.meetingPoints,
        flags.map,
        flags.addresses,
        flags.columns,
        flags.meetingPointColumns,
      ]);
    const days = await planDays(path, flags);
    if (flags.out || !process.stdout.isTTY) await writeOutput(flags.out, await format(days, flags));
  });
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
  const dates = datesToPlan(file.trips);
  const [signal, status] = [interruption(), new StatusLine()];
  const days: PlannedDay[] = [];
  for (const planDate of dates) {
    const { date, trips } = planDate;
    const day = new ServiceDay(date, flags.timeZone);
    const onProgress = (done: number, total: number): void =>
      status.show(`${date}: ${figure(done)} of ${figure(total)} travel times`);
    const built = await buildProblem({ day, trips, meetingPoints, settings, travel, signal, onProgress })
      .catch((error: unknown) => (signal.aborted ? undefined : Promise.reject(error)))
      .finally(() => status.clear());
    if (!built) break;
    const { rejected, source } = built;
    const wholeDays = new WholeDays(built.problem, { pairs: tiedPairs(trips), apart: ownTripsApart(trips) });
    const { problem } = wholeDays;
    if (flags.problemOut)
      await writeOutput(
        dates.length > 1 ? flags.problemOut.replace(/(\.[^./\\]*)?$/, `-${date}$1`) : flags.problemOut,
        formatProblem(problem),
      );
    const solved = await solveWithProgress(problem, flags, performance.now(), signal);
    const atMidnight = [...planDate.warnings, ...midnightWarnings(wholeDays.planOfTrips(solved.plan), planDate, dates)];
    const planOfWays = {
      ...solved.plan,
      rejected,
      travelSource: describeSource(source),
      warnings: [...warnings, ...atMidnight, ...built.warnings, ...solved.plan.warnings],
    };
    const [rules, plan] = [new Rules(built.problem), wholeDays.planOfTrips(planOfWays)];
    const people = new Map(trips.map(({ id, participant }) => [id, participant]));
    days.push({ day, rules, plan, planOfWays, trips, pathOf: (points) => source.path(points) });
    // The file's own warnings are in each date's plan, but are shown once.
    const shown = { ...plan, warnings: plan.warnings.filter((each) => days.length === 1 || !warnings.includes(each)) };
    if (flags.out || process.stdout.isTTY)
      console.log(summary(rules, shown, solved.elapsedSeconds, (id) => people.get(id)!));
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
