import { fault, formatProblem, type Point, tiedPairs, WholeDays } from '@samkjor/domain';
import {
  columnsNamed,
  featureCollection,
  type FeedRide,
  gtfsFeed,
  pointFeature,
  type TemplateLanguage,
  tripTemplate,
  xlsxFile,
} from '@samkjor/exchange';
import {
  activeMeetingPoints,
  type DateRange,
  everything,
  fromDate,
  isWithheld,
  listMeetingPoints,
  loadProblem,
  placeOf,
  planById,
  tripOf,
  tripsOfDate,
} from '@samkjor/store';
import { logChange } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { found, Refusal } from '../errors.ts';
import { stopsOf } from '../planning/whole-rides.ts';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { useOfMeetingPoints } from '../statistics.ts';
import { ridesWithSeats } from './history-exports.ts';

const POINT_COLUMNS = ['id', 'code', 'name', 'zone', 'lat', 'lon', 'pickups', 'dropoffs'] as const;

type UsedPoint = Point & Record<(typeof POINT_COLUMNS)[number], string | number | null>;

export async function* exportMeetingPoints(service: Service, viewer: Viewer, dates: DateRange): AsyncGenerator<string> {
  const points = await usedPoints(service, viewer, dates);
  yield* featureCollection([points.map(({ lat, lon, ...properties }) => pointFeature({ lat, lon }, properties))]);
}

export async function* exportMeetingPointsAsXlsx(
  service: Service,
  viewer: Viewer,
  dates: DateRange,
): AsyncGenerator<Uint8Array> {
  const rows = (await usedPoints(service, viewer, dates)).map((point) => POINT_COLUMNS.map((column) => point[column]));
  yield* xlsxFile([{ name: 'meeting points', columns: columnsNamed(POINT_COLUMNS), batches: [rows] }]);
}

async function usedPoints(service: Service, viewer: Viewer, { from, to }: DateRange): Promise<UsedPoint[]> {
  const uses = await useOfMeetingPoints(service, viewer, { from, to });
  await logChange(service.db, viewer, 'exportMeetingPoints', { from, to });
  const points = (await everything(listMeetingPoints(service.db, true))).filter(
    (point) => !point.retiredAt || uses.has(point.id),
  );
  const countsOf = (id: string): Pick<UsedPoint, 'pickups' | 'dropoffs'> =>
    uses.has(id) ? (uses.get(id) ?? { pickups: null, dropoffs: null }) : { pickups: 0, dropoffs: 0 };
  return points.map(({ id, code, name, zone, lat, lon }) => ({ id, code, name, zone, lat, lon, ...countsOf(id) }));
}

/** The trip file for employers, with the installation's meeting points to choose from. */
export async function* exportTemplate({ db }: Service, language: TemplateLanguage): AsyncGenerator<Uint8Array> {
  yield* tripTemplate(language, await activeMeetingPoints(db));
}

/** The problem that a plan solved, for `samkjor solve`. It leaves out who avoids whom, which nobody may learn from it. */
export async function* exportProblem(service: Service, viewer: Viewer, planId: string): AsyncGenerator<string> {
  const { problemId, served, date } = found(await planById(service.db, planId), 'plan');
  const problem =
    problemId && !(await isWithheld(service.db, problemId)) ? await loadProblem(service.db, problemId) : undefined;
  if (!problem)
    throw new Refusal('NOT_FOUND', served === null ? fault('PLAN_WITHOUT_PROBLEM') : fault('PROBLEM_ERASED'));
  await logChange(service.db, viewer, 'exportProblem', { planId });
  const pairs = tiedPairs((await tripsOfDate(service.db, fromDate(date))).map(tripOf));
  yield formatProblem(new WholeDays(problem, { pairs, apart: [] }).problem);
}

/** Coming rides with a free seat whose driver has opted in. `url` stands for the publisher until the settings name one. */
export async function exportGtfs(service: Service, url: string): Promise<Uint8Array> {
  const { publisherName, publisherUrl } = await readSettings(service.db);
  const rides: FeedRide[] = [];
  for await (const batch of ridesWithSeats(service, { from: service.today, isListed: true })) {
    for (const { ride, seats } of batch) {
      const stops = stopsOf(seats).map(({ seat, action }) => ({
        point: placeOf(seat, action),
        time: seat[`${action}Time`],
        boards: action === 'pickup',
      }));
      const calls = [
        { point: placeOf(ride, 'origin'), time: ride.departure, boards: true },
        ...stops,
        { point: placeOf(ride, 'destination'), time: ride.arrival, boards: false },
      ];
      rides.push({ id: ride.id, date: fromDate(ride.date), calls });
    }
  }
  return gtfsFeed(rides, await activeMeetingPoints(service.db), {
    name: publisherName,
    url: publisherUrl ?? url,
    language: 'no',
    timeZone: service.config.SAMKJOR_TIME_ZONE,
  });
}
