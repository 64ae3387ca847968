import { pipeline } from 'node:stream/promises';
import { failsAs, fault, InputError, isIsoDate, parseBoundingBox, parseWith } from '@samkjor/domain';
import { CSV_DIALECTS, FILE_LIMITS } from '@samkjor/exchange';
import {
  exportAssignments,
  exportGtfs,
  exportMeetingPoints,
  exportProblem,
  exportRides,
  importMeetingPoints,
  importTrips,
  type Service,
  type Viewer,
} from '@samkjor/service';
import express, { type Request, type RequestHandler, type Response, Router } from 'express';
import { z } from 'zod';
import { refusalBy, type Rule, staff } from '../access.ts';

const date = z.string().refine(isIsoDate, failsAs('MALFORMED_DATE')).optional();
const text = z
  .string()
  .regex(/^[^\0]*$/, failsAs('NUL_CHARACTER'))
  .optional();
const flag = z.stringbool(failsAs('MALFORMED_FLAG')).optional();
const period = z.object({ from: date, to: date });
const history = period.extend({ participantId: text, driverId: text, meetingPointId: text, zone: text });
const box = z
  .string()
  .transform(parseBoundingBox)
  .refine((parsed) => parsed !== undefined, failsAs('MALFORMED_BOX'));

export function viewerOf(response: Response): Viewer {
  return response.locals.viewer as Viewer;
}

/** A misspelt filter would silently give too much, so unknown parameters are refused. */
function parametersOf<Shape extends z.ZodObject>(request: Request, shape: Shape): z.output<Shape> {
  const unknown = Object.keys(request.query).find((name) => !Object.hasOwn(shape.shape, name));
  if (unknown)
    throw new InputError(fault('UNKNOWN_PARAMETER', { names: Object.keys(shape.shape).join(', ') }), [unknown]);
  return parseWith(shape, request.query);
}

function allow(rule: Rule): RequestHandler {
  return (_, response, next) => {
    const viewer = viewerOf(response);
    next(rule.allows(viewer) ? undefined : refusalBy(rule, viewer));
  };
}

/** The first piece is awaited before any header is sent, so that a refusal can still be an error reply. */
async function download(response: Response, name: string, pieces: AsyncGenerator<string>): Promise<void> {
  const first = await pieces.next();
  response.attachment(name).write(first.value ?? '');
  await pipeline(pieces, response).catch(
    (error: NodeJS.ErrnoException) => error.code === 'ERR_STREAM_PREMATURE_CLOSE' || Promise.reject(error),
  );
}

/** Exports and imports as plain HTTP. */
export function fileRoutes(service: Service): Router {
  const router = Router();
  const upload = express.raw({ type: () => true, limit: FILE_LIMITS.bytes });
  const bytesOf = (request: Request): Buffer => (request.body as Buffer | undefined) ?? Buffer.alloc(0);
  let feed: Promise<Uint8Array> | undefined;

  router.get('/export/assignments.csv', allow(staff('HISTORY_READ')), (request, response) => {
    const { dialect, ...filter } = parametersOf(
      request,
      history.extend({ dialect: z.enum(CSV_DIALECTS).default('excel') }),
    );
    return download(response, 'assignments.csv', exportAssignments(service, viewerOf(response), filter, dialect));
  });
  router.get('/export/rides.geojson', allow(staff('HISTORY_READ')), (request, response) =>
    download(response, 'rides.geojson', exportRides(service, viewerOf(response), parametersOf(request, history))),
  );
  router.get('/export/meeting-points.geojson', allow(staff('HISTORY_READ', 'STATISTICS_READ')), (request, response) =>
    download(
      response,
      'meeting-points.geojson',
      exportMeetingPoints(service, viewerOf(response), parametersOf(request, period)),
    ),
  );
  router.get('/export/plans/:id/problem.json', allow(staff('PLANS_READ')), (request, response) =>
    download(response, 'problem.json', exportProblem(service, viewerOf(response), String(request.params.id))),
  );
  router.get('/export/gtfs.zip', async (request, response) => {
    // The feed is public, so those who ask at the same time share one build of it.
    feed ??= exportGtfs(service, `${request.protocol}://${request.host}`).finally(() => (feed = undefined));
    response.attachment('gtfs.zip').send(Buffer.from(await feed));
  });

  router.post('/import/trips', allow(staff('TRIPS_WRITE')), upload, async (request, response) => {
    const options = parametersOf(
      request,
      z.object({ sender: text, dryRun: flag, skipBadRows: flag, dateOrder: z.enum(['dmy', 'mdy']).optional() }),
    );
    const report = await importTrips(service, viewerOf(response), bytesOf(request), options);
    response.status(report.faults.length > 0 && !options.skipBadRows ? 422 : 200).json(report);
  });
  router.post('/import/meeting-points', allow(staff('MEETING_POINTS_WRITE')), upload, async (request, response) => {
    const { bbox, dryRun } = parametersOf(request, z.object({ bbox: box.optional(), dryRun: flag }));
    response.json(await importMeetingPoints(service, viewerOf(response), bytesOf(request), { box: bbox, dryRun }));
  });
  return router;
}
