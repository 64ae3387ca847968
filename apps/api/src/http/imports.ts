import { failsAs, parseBoundingBox, parseJson } from '@samkjor/domain';
import { FILE_LIMITS, TEMPLATE_LANGUAGES } from '@samkjor/exchange';
import {
  exportTemplate,
  importMeetingPoints,
  importTrips,
  proposeTripMapping,
  type Service,
  under,
  undoImport,
  uploadMap,
} from '@samkjor/service';
import express, { type Request, Router } from 'express';
import { z } from 'zod';
import { ADMINS, staff } from '../access.ts';
import { requireWellFormed } from '../schema/well-formed.ts';
import { allow, download, parametersOf, period, text, viewerOf } from './requests.ts';

const flag = z.stringbool(failsAs('MALFORMED_FLAG')).optional();
const box = z
  .string()
  .transform(parseBoundingBox)
  .refine((parsed) => parsed !== undefined, failsAs('MALFORMED_BOX'));
const tripOptions = z.object({
  sender: text,
  dryRun: flag,
  skipBadRows: flag,
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  columns: text,
  saveColumns: flag,
  ...period.shape,
});

function bytesOf(request: Request): Buffer {
  return (request.body as Buffer | undefined) ?? Buffer.alloc(0);
}

/** The body is the file, so a mapping comes as JSON in the parameter `columns`. */
function mappingIn(json: string | undefined): Promise<unknown> {
  return under('columns', () => {
    const mapping = json === undefined ? undefined : parseJson(json);
    requireWellFormed(mapping);
    return mapping;
  });
}

export function importRoutes(service: Service): Router {
  const router = Router();
  const [upload, importers] = [
    express.raw({ type: () => true, limit: FILE_LIMITS.bytes }),
    allow(staff('TRIPS_WRITE')),
  ];

  router.post('/import/trips', importers, upload, async (request, response) => {
    const options = parametersOf(request, tripOptions);
    const columns = await mappingIn(options.columns);
    const { leftOutRows, ...report } = await importTrips(service, viewerOf(response), bytesOf(request), {
      ...options,
      columns,
    });
    response
      .status(report.faults.length > 0 && !options.skipBadRows ? 422 : 200)
      .json({ ...report, leftOut: leftOutRows?.length });
  });
  router.post('/import/trips/columns', importers, upload, async (request, response) => {
    const { sender, columns } = parametersOf(request, tripOptions.pick({ sender: true, columns: true }));
    response.json(
      await proposeTripMapping(service, viewerOf(response), bytesOf(request), {
        sender,
        columns: await mappingIn(columns),
      }),
    );
  });
  router.post('/import/trips/:id/undo', importers, async (request, response) => {
    response.json(await undoImport(service, viewerOf(response), String(request.params.id)));
  });
  router.get('/import/template.xlsx', importers, (request, response) => {
    const { language } = parametersOf(request, z.object({ language: z.enum(TEMPLATE_LANGUAGES).default('nb') }));
    return download(response, 'template.xlsx', exportTemplate(service, language));
  });
  router.post('/import/meeting-points', allow(staff('MEETING_POINTS_WRITE')), upload, async (request, response) => {
    const { bbox, dryRun, columns } = parametersOf(
      request,
      z.object({ bbox: box.optional(), dryRun: flag, columns: text }),
    );
    const options = { box: bbox, dryRun, columns: await mappingIn(columns) };
    response.json(await importMeetingPoints(service, viewerOf(response), bytesOf(request), options));
  });
  router.post('/import/map', allow(ADMINS), async (request, response) => {
    const { name = 'map.osm.pbf' } = parametersOf(request, z.object({ name: text }));
    // The request must outlive a refusal halfway through its body, to be answered.
    const file = {
      name,
      bytes: Number(request.headers['content-length'] ?? 0),
      pieces: request.iterator({ destroyOnReturn: false }),
    };
    const map = await uploadMap(service, viewerOf(response), file).finally(() => request.resume());
    response.json({ name: map.prepared.name, meetingPoints: map.meetingPoints.length });
  });
  return router;
}
