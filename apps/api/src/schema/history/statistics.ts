import type { Impact } from '@samkjor/domain';
import { type Statistic, statistics } from '@samkjor/service';
import { MIN_GROUP_PEOPLE } from '@samkjor/store';
import { staff } from '../../access.ts';
import { builder, enumOf, query, withoutNulls } from '../builder.ts';
import { ImpactType, MeetingPointType, UnservedReason } from '../refs.ts';

const READERS = staff('STATISTICS_READ', 'HISTORY_READ');
const WITHHELD = `Whether the group has fewer than ${MIN_GROUP_PEOPLE} people, and the key may read statistics only.`;
const REPORTED = "By their own word, or else their driver's. Null for a plan that is not the published one.";

const COUNTS = {
  drivers: 'Drivers with a route.',
  passengers: 'Passengers who asked for a ride.',
  served: 'Passengers who got one.',
  carsSaved:
    'Cars left at home: one for each person and date on which all their trips are ridden. It counts with their first trip.',
};
const AMOUNTS = {
  kmAlone: 'If everybody drove alone.',
  kmShared: 'With sharing: by the drivers, by passengers to a meeting point, and by unserved passengers.',
  kmByDrivers: 'By the drivers alone.',
  kmSaved: 'kmAlone less kmShared.',
  co2SavedKg: 'kmSaved at the grams per km of the settings.',
};
const RATIOS = {
  servedShare: 'Of the passengers, from 0 to 1.',
  carsSavedShare: 'Of one car for each person and date, from 0 to 1.',
  kmSavedShare: 'Of kmAlone, from 0 to 1.',
  occupancy: 'People in each car that drives a ride.',
  driverExtraMinutes: "A driver's mean time beyond driving alone.",
  passengerExtraMinutes: "A served passenger's mean time beyond driving alone.",
  meetingPointShare: 'Of those served, the share who use a meeting point.',
  accessMinutes: 'Their mean time to and from meeting points.',
};

ImpactType.implement({
  description: 'What planned rides save against everybody driving alone. A share or mean of nobody is null.',
  fields: (t) => {
    const each = <Field>(
      meanings: Partial<Record<keyof Impact, string>>,
      field: (name: 'served', description: string) => Field,
    ): Record<string, Field> =>
      Object.fromEntries(
        Object.entries(meanings).map(([name, description]) => [name, field(name as 'served', description)]),
      );
    return {
      ...each(COUNTS, (name, description) => t.exposeInt(name, { description })),
      ...each(AMOUNTS, (name, description) => t.exposeFloat(name, { description })),
      ...each(RATIOS, (name, description) => t.exposeFloat(name, { description, nullable: true })),
      confirmed: t.exposeInt('confirmed', {
        nullable: true,
        description: `Of those served, whose ride took place. ${REPORTED}`,
      }),
      denied: t.exposeInt('denied', {
        nullable: true,
        description: `Of those served, whose ride did not. ${REPORTED}`,
      }),
    };
  },
});

const Dimension = enumOf('Dimension', 'What statistics can be grouped by.', {
  day: 'The date.',
  week: 'The ISO week.',
  month: 'The month.',
  hour: 'The hour of the latest arrival, or of an estimate where there is none.',
  zone: "The zone of the meeting point nearest to the trip's origin.",
  meetingPoint: 'The meeting point of the pick-up, or else of the drop-off. Only passengers who use one are counted.',
});

const ImpactGroup = builder
  .objectRef<Statistic>('ImpactGroup')
  .implement({
    description: 'The figures of one group of trips. Of its keys, only those grouped by are set.',
    fields: (t) => ({
      day: t.expose('day', { type: 'Date', nullable: true, description: 'The date.' }),
      week: t.exposeString('week', { nullable: true, description: 'Such as 2027-W02.' }),
      month: t.exposeString('month', { nullable: true, description: 'Such as 2027-01.' }),
      hour: t.exposeInt('hour', { nullable: true, description: 'From 0 to 23.' }),
      zone: t.exposeString('zone', { nullable: true, description: 'Also null where no meeting point has a zone.' }),
      meetingPoint: t.field({
        type: MeetingPointType,
        nullable: true,
        description: 'The meeting point.',
        resolve: (group, _, context) => context.find.meetingPoint(group.meetingPoint),
      }),
      isWithheld: t.boolean({ description: WITHHELD, resolve: (group) => !group.impact }),
      impact: t.expose('impact', { type: ImpactType, nullable: true, description: 'Null where withheld.' }),
    }),
  });

const UnmetDemand = builder
  .objectRef<Statistic>('UnmetDemand')
  .implement({
    description: 'Passengers without a ride who share a zone, an hour and a reason.',
    fields: (t) => ({
      zone: t.exposeString('zone', { nullable: true, description: 'Where they start.' }),
      hour: t.int({ description: 'The hour of their latest arrival.', resolve: (group) => group.hour! }),
      reason: t.field({
        type: UnservedReason,
        description: 'Why they had no ride.',
        resolve: (group) => group.reason!,
      }),
      isWithheld: t.boolean({ description: WITHHELD, resolve: (group) => !group.impact }),
      trips: t.int({
        nullable: true,
        description: 'How many trips. Null where withheld.',
        resolve: (group) => group.impact?.passengers,
      }),
    }),
  });

query('impact', READERS, (t) =>
  t.field({
    type: [ImpactGroup],
    description:
      'The impact of planned rides over a period. Each date counts once, by its last published plan. Without `groupBy` there is one group.',
    args: { from: t.arg({ type: 'Date' }), to: t.arg({ type: 'Date' }), groupBy: t.arg({ type: [Dimension] }) },
    resolve: (_, { groupBy, ...period }, { service, viewer }) =>
      statistics(service, viewer, { ...withoutNulls(period), by: groupBy ?? [] }),
  }),
);

query('unmetDemand', READERS, (t) =>
  t.field({
    type: [UnmetDemand],
    description: 'Where and when passengers went without a ride, which tells where to recruit drivers.',
    args: { from: t.arg({ type: 'Date' }), to: t.arg({ type: 'Date' }) },
    resolve: (_, period, { service, viewer }) =>
      statistics(service, viewer, { ...withoutNulls(period), by: ['zone', 'hour', 'reason'], unservedOnly: true }),
  }),
);
