import {
  type BoundingBox as Box,
  fault,
  hasArea,
  InputError,
  latitude,
  longitude,
  metresBetween,
  parseWith,
} from '@samkjor/domain';
import {
  createMeetingPoint,
  importMapMeetingPoints,
  importMeetingPoints,
  retireMeetingPoint,
  under,
  updateMeetingPoint,
} from '@samkjor/service';
import { listMeetingPoints, type MeetingPointRow, meetingPointsNear } from '@samkjor/store';
import { z } from 'zod';
import { SIGNED_IN, staff } from '../../access.ts';
import { builder, mutation, query } from '../builder.ts';
import { connectionOf, Page, pageArgs, pageSize } from '../connection.ts';
import { COLUMNS, ImportReportType } from '../imports/report.ts';
import { MeetingPointType } from '../refs.ts';

const MEANINGS = {
  name: 'What people call it.',
  lat: 'Degrees north.',
  lon: 'Degrees east.',
  zone: 'The area that statistics count it in, with the addresses nearest to it.',
};
const KEEPERS = staff('MEETING_POINTS_WRITE');

MeetingPointType.implement({
  description: 'A public location where cars can stop.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Stays the same through changes.' }),
    code: t.exposeString('code', {
      nullable: true,
      description: 'Its id in the file that it was imported from. Trip files may name it by this.',
    }),
    name: t.exposeString('name', { description: MEANINGS.name }),
    lat: t.exposeFloat('lat', { description: MEANINGS.lat }),
    lon: t.exposeFloat('lon', { description: MEANINGS.lon }),
    zone: t.exposeString('zone', { nullable: true, description: MEANINGS.zone }),
    isRetired: t.boolean({
      description: 'Whether new plans do without it.',
      resolve: (point) => point.retiredAt !== null,
    }),
  }),
});

const Nearby = builder
  .objectRef<{ meetingPoint: MeetingPointRow; metres: number }>('NearbyMeetingPoint')
  .implement({
    description: 'A meeting point near a place.',
    fields: (t) => ({
      meetingPoint: t.expose('meetingPoint', { type: MeetingPointType, description: 'The meeting point.' }),
      metres: t.exposeInt('metres', { description: 'How far it is in a straight line.' }),
    }),
  });

const [MeetingPointInput, MeetingPointChanges] = [true, false].map((required) =>
  builder.inputType(required ? 'MeetingPointInput' : 'MeetingPointChanges', {
    description: required ? 'A new meeting point.' : 'What is left out stays as it is.',
    fields: (t) => ({
      name: t.string({ description: MEANINGS.name, required }),
      lat: t.float({ description: MEANINGS.lat, required }),
      lon: t.float({ description: MEANINGS.lon, required }),
      zone: t.string({ description: MEANINGS.zone }),
    }),
  }),
);

const BoundingBox = builder.inputType('BoundingBox', {
  description: 'An area, in degrees.',
  fields: (t) => ({
    west: t.float({ required: true, description: 'The least longitude.' }),
    south: t.float({ required: true, description: 'The least latitude.' }),
    east: t.float({ required: true, description: 'The greatest longitude.' }),
    north: t.float({ required: true, description: 'The greatest latitude.' }),
  }),
});

const MeetingPointConnection = connectionOf(MeetingPointType);

query('meetingPoints', SIGNED_IN, (t) =>
  t.field({
    type: MeetingPointConnection,
    description: 'The meeting points, by name.',
    args: { includeRetired: t.arg.boolean(), ...pageArgs(t.arg) },
    resolve: (_, args, { service }) => new Page(listMeetingPoints(service.db, args.includeRetired ?? false), args),
  }),
);

query('meetingPointsNear', SIGNED_IN, (t) =>
  t.field({
    type: [Nearby],
    description: 'The meeting points in use that are nearest to a place, nearest first.',
    args: {
      lat: t.arg.float({ required: true }),
      lon: t.arg.float({ required: true }),
      withinMetres: t.arg.int(),
      first: t.arg.int({ defaultValue: 10 }),
    },
    resolve: async (_, args, { service }) => {
      const place = parseWith(z.object({ lat: latitude, lon: longitude }), args);
      const points = await meetingPointsNear(service.db, place.lat, place.lon, pageSize(args.first));
      return points
        .map((point) => ({ meetingPoint: point, metres: Math.round(metresBetween(place, point)) }))
        .filter(({ metres }) => metres <= (args.withinMetres ?? Infinity));
    },
  }),
);

mutation('createMeetingPoint', KEEPERS, (t) =>
  t.field({
    type: MeetingPointType,
    description: 'Adds a meeting point.',
    args: { input: t.arg({ type: MeetingPointInput, required: true }) },
    resolve: (_, { input }, { service, viewer }) => under('input', () => createMeetingPoint(service, viewer, input)),
  }),
);

mutation('updateMeetingPoint', KEEPERS, (t) =>
  t.field({
    type: MeetingPointType,
    description: 'Renames or moves a meeting point. Plans and trips that exist keep it as it was.',
    args: { id: t.arg.id({ required: true }), input: t.arg({ type: MeetingPointChanges, required: true }) },
    resolve: (_, { id, input }, { service, viewer }) =>
      under('input', () => updateMeetingPoint(service, viewer, id, input)),
  }),
);

mutation('retireMeetingPoint', KEEPERS, (t) =>
  t.field({
    type: MeetingPointType,
    description: 'Takes a meeting point out of use, or with `retired: false` back into it.',
    args: { id: t.arg.id({ required: true }), retired: t.arg.boolean({ defaultValue: true }) },
    resolve: (_, { id, retired }, { service, viewer }) => retireMeetingPoint(service, viewer, id, retired ?? true),
  }),
);

mutation('importMeetingPoints', KEEPERS, (t) =>
  t.field({
    type: ImportReportType,
    description:
      "Imports CSV, xlsx, GeoJSON, a GTFS feed or its stops.txt. Points are matched by the file's ids, so importing again updates.",
    args: {
      file: t.arg({ type: 'Base64', required: true }),
      within: t.arg({ type: BoundingBox }),
      dryRun: t.arg.boolean({ description: 'Report, but store nothing.' }),
      columns: t.arg(COLUMNS),
    },
    resolve: (_, { file, columns, ...options }, { service, viewer }) =>
      importMeetingPoints(service, viewer, file, { ...importOptions(options), columns: columns ?? undefined }),
  }),
);

mutation('importMapMeetingPoints', KEEPERS, (t) =>
  t.field({
    type: ImportReportType,
    description:
      "Adds the bus stops, carpool places and park-and-ride of the installation's map. Points that are there already stay as they are.",
    args: {
      within: t.arg({ type: BoundingBox }),
      dryRun: t.arg.boolean({ description: 'Report, but store nothing.' }),
    },
    resolve: (_, options, { service, viewer }) => importMapMeetingPoints(service, viewer, importOptions(options)),
  }),
);

function importOptions({ within, dryRun }: { within?: Box | null; dryRun?: boolean | null }): {
  box?: Box;
  dryRun: boolean;
} {
  if (within && !hasArea(within)) throw new InputError(fault('REVERSED_BOX'), ['within']);
  return { box: within ?? undefined, dryRun: dryRun ?? false };
}
