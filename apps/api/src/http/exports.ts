import { CSV_DIALECTS } from '@samkjor/exchange';
import {
  exportAssignments,
  exportAssignmentsAsXlsx,
  exportDay,
  exportGtfs,
  exportMeetingPoints,
  exportMeetingPointsAsXlsx,
  exportProblem,
  exportReport,
  exportRides,
  exportRidesAsXlsx,
  type Service,
} from '@samkjor/service';
import { Router } from 'express';
import { z } from 'zod';
import { staff } from '../access.ts';
import { allow, date, download, parametersOf, period, text, viewerOf } from './requests.ts';

const history = period.extend({ participantId: text, driverId: text, meetingPointId: text, zone: text });

const [HISTORY, STATISTICS] = [staff('HISTORY_READ'), staff('HISTORY_READ', 'STATISTICS_READ')];

const language = z.enum(['nb', 'en']).default('nb');
const day = z.object({ date, employerId: text, language });
const report = z.object({
  from: date,
  to: date,
  employerId: text,
  workplaceId: text,
  zone: text,
  language,
  by: z.enum(['employer', 'workplace', 'zone']).default('employer'),
});

/** Those that take nothing but a filter. */
const FILTERED = [
  ['assignments.xlsx', HISTORY, history, exportAssignmentsAsXlsx],
  ['rides.geojson', HISTORY, history, exportRides],
  ['rides.xlsx', HISTORY, history, exportRidesAsXlsx],
  ['meeting-points.geojson', STATISTICS, period, exportMeetingPoints],
  ['meeting-points.xlsx', STATISTICS, period, exportMeetingPointsAsXlsx],
] as const;

export function exportRoutes(service: Service): Router {
  const router = Router();
  let feed: Promise<Uint8Array> | undefined;

  router.get('/export/assignments.csv', allow(HISTORY), (request, response) => {
    const { dialect, ...filter } = parametersOf(
      request,
      history.extend({ dialect: z.enum(CSV_DIALECTS).default('excel') }),
    );
    return download(response, 'assignments.csv', exportAssignments(service, viewerOf(response), filter, dialect));
  });
  for (const [name, rule, filter, write] of FILTERED)
    router.get(`/export/${name}`, allow(rule), (request, response) =>
      download(response, name, write(service, viewerOf(response), parametersOf(request, filter))),
    );
  router.get('/export/day.xlsx', allow(HISTORY), (request, response) =>
    download(response, 'day.xlsx', exportDay(service, viewerOf(response), parametersOf(request, day))),
  );
  router.get('/export/report.xlsx', allow(HISTORY), (request, response) =>
    download(response, 'report.xlsx', exportReport(service, viewerOf(response), parametersOf(request, report))),
  );
  router.get('/export/plans/:id/problem.json', allow(staff('PLANS_READ')), (request, response) =>
    download(response, 'problem.json', exportProblem(service, viewerOf(response), String(request.params.id))),
  );
  router.get('/export/gtfs.zip', async (request, response) => {
    // The feed is public, so those who ask at the same time share one build of it.
    feed ??= exportGtfs(service, `${request.protocol}://${request.host}`).finally(() => (feed = undefined));
    response.attachment('gtfs.zip').send(Buffer.from(await feed));
  });
  return router;
}
