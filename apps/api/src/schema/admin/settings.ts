import type { InputFieldMap } from '@pothos/core';
import { clearLegCache, type Config, readSettings, type Settings, under, updateSettings } from '@samkjor/service';
import { ADMINS, ANYONE } from '../../access.ts';
import type { Context } from '../../context.ts';
import { builder, enumOf, mutation, query } from '../builder.ts';
import { StreetMapType } from '../places/street-map.ts';

type Kind = 'Int' | 'Float' | 'Boolean' | 'String' | 'LocalTime' | ['Float'];

const SETTINGS: Record<keyof Settings, [type: Kind, description: string, isOptional?: true]> = {
  cutOff: ['LocalTime', 'When a date is planned, the evening before.'],
  reviewBeforePublishing: ['Boolean', 'Whether that plan waits as a draft until an admin publishes it.'],
  timeLimitSeconds: [
    'Int',
    'For the search. Without one it grows with the day: a minute for 3,600 trips, and longer while people are still being seated.',
    true,
  ],
  gapPercent: [
    'Float',
    'The search ends once its plan is proved this close to the best, in both passengers and driver time. From 0 to 100.',
  ],
  maxPickupShiftMinutes: ['Int', 'How far adding somebody may move the pick-up first promised to another.'],
  noticeMinutes: ['Int', 'The least time between being given a new time to leave and having to leave. From 1 to 120.'],
  maxLaterMinutes: [
    'Int',
    'How much later than they asked somebody may be taken who would otherwise be stranded. From 0 to 240.',
  ],
  strandedAdvice: ['String', 'What somebody who is stranded is told to do, such as which taxi to call.'],
  marginMinutes: ['Int', 'A margin for traffic: arrivals are planned this long before they are due. From 0 to 60.'],
  marginPercent: ['Float', "A further margin, as a share of the trip's longest travel time. From 0 to 100."],
  stopSeconds: ['Int', 'The time that a stop takes.'],
  detourFactor: ['Float', 'The longest travel time of a trip that states none, over its direct time.'],
  meetingPointCandidates: ['Int', 'How many meeting points a passenger is offered at each end.'],
  drivingTimeFactor: ['Float', 'All driving times are multiplied by this: above 1 is slower. From 0.5 to 3.'],
  ferryWaitMinutes: ['Int', "Added for each ferry on the map's roads, whose timetable is not known. OSRM has its own."],
  rushHourFactors: [['Float'], 'Factors on driving times: 24, one for each hour of arrival from midnight.'],
  holidayCountry: ['String', 'The country whose public holidays commutes skip, such as NO.'],
  retentionDays: ['Int', 'How long after their date addresses are kept.'],
  legCacheDays: ['Int', 'How long travel times from OSRM or the map are kept.'],
  co2GramsPerKm: ['Float', 'What a car emits.'],
  mapStyleUrl: [
    'String',
    "A MapLibre style for the console's base map. Without one it draws the street map, or else a bundled coastline.",
    true,
  ],
  publisherName: ['String', 'Who publishes the GTFS feed.'],
  publisherUrl: ['String', 'Their web page.', true],
};

const SettingsType = builder
  .objectRef<Settings>('Settings')
  .implement({
    description: 'What admins can set. A change bears on plans made afterwards.',
    fields: (t) =>
      Object.fromEntries(
        Object.entries(SETTINGS).map(([name, [type, description, nullable]]) => [
          name,
          t.expose(name as 'stopSeconds', { type: type as 'Int', description, nullable }),
        ]),
      ),
  });

const SettingsInput = builder.inputType('SettingsInput', {
  description: 'What is left out stays as it is, and null restores a default.',
  fields: (t): InputFieldMap =>
    Object.fromEntries(
      Object.entries(SETTINGS).map(([name, [type, description]]) => [name, t.field({ type, description })]),
    ),
});

const ViewerRole = enumOf('ViewerRole', 'Who is asking.', {
  stranger: 'Nobody signed in.',
  participant: 'A person who travels.',
  admin: 'A person with the admin role.',
  system: 'An API key.',
});

const SignInType = builder
  .objectRef<Config>('ConsoleSignIn')
  .implement({
    description: 'How the console signs in through OpenID Connect.',
    fields: (t) => ({
      issuer: t.string({ description: 'The issuer.', resolve: (config) => config.OIDC_ISSUER! }),
      clientId: t.string({ description: 'The public client.', resolve: (config) => config.OIDC_CONSOLE_CLIENT_ID! }),
      scope: t.exposeString('OIDC_CONSOLE_SCOPE', { description: 'The scopes to ask for.' }),
    }),
  });

const Installation = builder
  .objectRef<Context>('Installation')
  .implement({
    description: 'What any app may know.',
    fields: (t) => ({
      timeZone: t.string({
        description: 'That of every Date and LocalTime.',
        resolve: ({ service }) => service.config.SAMKJOR_TIME_ZONE,
      }),
      today: t.field({ type: 'Date', description: 'In that zone.', resolve: ({ service }) => service.today }),
      cutOff: t.field({
        type: 'LocalTime',
        description: SETTINGS.cutOff[1],
        resolve: async (context) => (await context.settings()).cutOff,
      }),
      viewerRole: t.field({
        type: ViewerRole,
        description: 'Who this request comes from.',
        resolve: ({ viewer }) => viewer.role,
      }),
      streetMap: t.field({
        type: StreetMapType,
        nullable: true,
        description: 'Null unless the installation has a map.',
        resolve: ({ service }) => service.map,
      }),
      consoleSignIn: t.field({
        type: SignInType,
        nullable: true,
        description: 'Null unless it is set up.',
        resolve: ({ service: { config } }) => (config.OIDC_CONSOLE_CLIENT_ID ? config : null),
      }),
    }),
  });

query('installation', ANYONE, (t) =>
  t.field({ type: Installation, description: 'Facts about this installation.', resolve: (_, __, context) => context }),
);

query('settings', ADMINS, (t) =>
  t.field({
    type: SettingsType,
    description: 'The settings.',
    resolve: (_, __, { service }) => readSettings(service.db),
  }),
);

mutation('updateSettings', ADMINS, (t) =>
  t.field({
    type: SettingsType,
    description: 'Changes settings.',
    args: { input: t.arg({ type: SettingsInput, required: true }) },
    resolve: (_, { input }, { service, viewer }) => under('input', () => updateSettings(service, viewer, input)),
  }),
);

mutation('clearLegCache', ADMINS, (t) =>
  t.int({
    description:
      'Forgets all cached travel times, so that the next plan asks for them again. Returns the number of places that had some.',
    resolve: (_, __, { service, viewer }) => clearLegCache(service, viewer),
  }),
);
