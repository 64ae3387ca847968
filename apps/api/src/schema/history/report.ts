import {
  MAX_REPORT_DAYS,
  type Report,
  type ReportFigures,
  type ReportGroup,
  reportOf,
  under,
  type UnmetGroup,
} from '@samkjor/service';
import { MIN_GROUP_PEOPLE, type ReportKey, type ReportStep } from '@samkjor/store';
import { staff } from '../../access.ts';
import { builder, enumOf, query, withoutNulls } from '../builder.ts';
import { UnservedReason } from '../refs.ts';

const REST = `Whether it is the groups of fewer than ${MIN_GROUP_PEOPLE} people together, with as many of the next smallest as it takes to reach that.`;

const Key = enumOf<ReportKey>('ReportKey', 'What a report is grouped by, as it was when each trip was planned.', {
  employer: "The person's, or else that of the workplace.",
  workplace: 'The one that the trip goes to or from.',
  zone: 'That of the meeting point nearest to their home.',
});

const Step = enumOf<ReportStep>('ReportStep', "The length of a report's periods.", {
  day: 'A date.',
  week: 'From Monday.',
  month: 'A calendar month.',
});

const COUNTS = {
  people: 'Distinct people with a trip.',
  riders: 'Those of them who got a ride at least once.',
  trips: 'Driven, or asking for a ride.',
  drivers: 'Trips driven.',
  passengers: 'Trips that asked for a ride.',
  served: 'Those that got one.',
  confirmed: 'Those whose ride is said to have taken place.',
  denied: 'Those whose ride is said not to have.',
  carsSaved: 'Cars left at home: one for each person and date on which all their trips are ridden.',
};

const Figures = builder
  .objectRef<ReportFigures>('ReportFigures')
  .implement({
    description: 'Of planned rides, against everybody driving alone.',
    fields: (t) => ({
      ...Object.fromEntries(
        Object.entries(COUNTS).map(([name, description]) => [name, t.exposeInt(name as 'people', { description })]),
      ),
      kmSaved: t.exposeFloat('kmSaved', { description: "A driver's detour counts against the driver's own group." }),
      co2SavedKg: t.exposeFloat('co2SavedKg', { description: 'kmSaved at the grams per km of the settings.' }),
    }),
  });

const GroupType = builder
  .objectRef<ReportGroup>('ReportGroup')
  .implement({
    description: 'An employer, a workplace or a zone.',
    fields: (t) => ({
      name: t.exposeString('name', {
        nullable: true,
        description: 'Null for the trips that have none, and for the rest.',
      }),
      isRest: t.exposeBoolean('isRest', { description: REST }),
      figures: t.expose('figures', { type: Figures, description: 'Of its trips.' }),
    }),
  });

const PeriodType = builder
  .objectRef<Report['periods'][number]>('ReportPeriod')
  .implement({
    description: 'A step that has trips.',
    fields: (t) => ({
      start: t.expose('start', { type: 'Date', description: "Its first date, which may be before the report's." }),
      figures: t.expose('figures', { type: Figures, nullable: true, description: 'Null where withheld.' }),
    }),
  });

const UnmetType = builder
  .objectRef<UnmetGroup>('UnmetGroup')
  .implement({
    description: 'Trips without a ride that share the zone of the home and the hour of arrival.',
    fields: (t) => ({
      zone: t.exposeString('zone', { nullable: true, description: 'Null where there is none, and for the rest.' }),
      hour: t.exposeInt('hour', {
        nullable: true,
        description:
          'From 0 to 23. Null for the rest, and where most hours have too few people, so that whole days are given.',
      }),
      reason: t.expose('reason', {
        type: UnservedReason,
        nullable: true,
        description: 'The commonest. Null for the rest.',
      }),
      isRest: t.exposeBoolean('isRest', { description: REST }),
      trips: t.exposeInt('trips', { description: 'How many.' }),
      people: t.exposeInt('people', { description: 'Of how many distinct people.' }),
    }),
  });

const ReportType = builder
  .objectRef<Report>('Report')
  .implement({
    description: `The published plans of a period, with no names and no group of fewer than ${MIN_GROUP_PEOPLE} people.`,
    fields: (t) => ({
      isWithheld: t.exposeBoolean('isWithheld', { description: 'Whether all of it has too few people.' }),
      total: t.expose('total', {
        type: Figures,
        nullable: true,
        description: 'Null where withheld, or without trips.',
      }),
      groups: t.expose('groups', { type: [GroupType], description: 'The largest first, and the rest last.' }),
      step: t.expose('step', { type: Step, description: 'It follows from the length of the period.' }),
      periods: t.expose('periods', { type: [PeriodType], description: 'In order.' }),
      unmet: t.expose('unmet', { type: [UnmetType], description: 'The largest first, and the rest last.' }),
    }),
  });

const Filter = builder.inputType('ReportFilter', {
  description: 'Each field narrows all of the report.',
  fields: (t) => ({
    from: t.field({ type: 'Date', required: true, description: 'The first date.' }),
    to: t.field({ type: 'Date', required: true, description: `The last, for at most ${MAX_REPORT_DAYS} days.` }),
    employerId: t.id({ description: 'One employer.' }),
    workplaceId: t.id({ description: 'One workplace.' }),
    zone: t.string({ description: 'The zone that people live in.' }),
  }),
});

query('report', staff('HISTORY_READ'), (t) =>
  t.field({
    type: ReportType,
    description:
      'Figures that can be shown to a council. Two with different filters can be subtracted, so it is not for STATISTICS_READ.',
    args: { filter: t.arg({ type: Filter, required: true }), by: t.arg({ type: Key, defaultValue: 'employer' }) },
    resolve: (_, { filter, by }, { service }) =>
      under('filter', () => reportOf(service, withoutNulls(filter), by ?? 'employer')),
  }),
);
