import type { InputFieldMap } from '@pothos/core';
import { clearLegCache, readSettings, type Settings, under, updateSettings } from '@samkjor/service';
import { ADMINS } from '../../access.ts';
import { builder, enumOf, mutation, query } from '../builder.ts';

export const JoiningPolicy = enumOf<Settings['joining']>(
  'JoiningPolicy',
  'Who may join, besides those whom a file or a system has entered.',
  {
    anybody: 'Anybody who can sign in.',
    domains: 'Those with an address at one of the domains, and those invited.',
    invited: 'Those invited.',
  },
);

type Kind = 'Int' | 'Float' | 'Boolean' | 'String' | 'LocalTime' | ['Float'] | ['String'] | typeof JoiningPolicy;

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
  joining: [JoiningPolicy, 'Who may join. Those who have joined stay.'],
  joiningDomains: [
    ['String'],
    'The e-mail domains for DOMAINS, such as example.com. Subdomains are listed by themselves.',
  ],
  language: ['String', 'That of messages to people who have not chosen one: nb, nn or en.'],
  reminderMinutes: ['Int', 'How long before they are to leave people are reminded. From 5 to 180.'],
  costPerKm: ['Float', "A car's cost, from which shares are suggested. With 0 none are."],
  currency: ['String', 'That of the cost, such as NOK.'],
};

export function meaningOfSetting(name: keyof Settings): string {
  return SETTINGS[name][1];
}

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
