import type { InputFieldMap } from '@pothos/core';
import {
  cancelCommute,
  type CommuteRequest,
  registerCommute,
  skipCommute,
  under,
  updateCommute,
} from '@samkjor/service';
import { ownerOr } from '../../access.ts';
import { builder, mutation, type Types, withoutNulls } from '../builder.ts';
import { behalfArgs, participantToChange } from '../people/participant.ts';
import { CommuteType } from '../refs.ts';
import { addWishFields, asChanges, wishInputFields } from './wish.ts';

const DAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

export const Weekday = builder.enumType('Weekday', {
  description: 'A day of the week.',
  values: Object.fromEntries(DAYS.map((day, i) => [day.toUpperCase(), { value: i + 1, description: `${day}s.` }])),
});

const MEANINGS = {
  weekdays: 'The days that it runs on, public holidays excepted.',
  firstDate: 'The first date that it may run on.',
  lastDate: 'The last, if it ends.',
};

const HOME_TIMES = ['earliestArrival', 'latestArrival', 'earliestDeparture', 'latestDeparture'] as const;

CommuteType.implement({
  description: 'A trip that repeats. Its days are trips like any other, and exist four weeks ahead.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Stays the same through changes.' }),
    clientId: t.exposeString('clientId', { description: "The app's own id for it.", nullable: true }),
    weekdays: t.expose('weekdays', { type: [Weekday], description: MEANINGS.weekdays }),
    firstDate: t.expose('firstDate', { type: 'Date', description: MEANINGS.firstDate }),
    lastDate: t.expose('lastDate', { type: 'Date', description: MEANINGS.lastDate, nullable: true }),
    skippedDates: t.expose('skippedDates', { type: ['Date'], description: 'The dates that it has been told to skip.' }),
    ...Object.fromEntries(
      HOME_TIMES.map((time) => [
        `${time}Home`,
        t.field({
          type: 'LocalTime',
          nullable: true,
          description: 'Of the trip home, if it has one.',
          resolve: (commute) => commute.homeWish?.[time],
        }),
      ]),
    ),
    bothWaysOnly: t.boolean({
      description: 'Whether they want a ride both ways or neither.',
      resolve: (commute) => commute.homeWish?.bothWaysOnly ?? false,
    }),
    isCancelled: t.boolean({
      description: 'Whether it has been cancelled.',
      resolve: (commute) => commute.cancelledAt !== null,
    }),
  }),
});

addWishFields(CommuteType, (commute) => commute.wish);

function commuteFields(t: PothosSchemaTypes.InputFieldBuilder<Types, 'InputObject'>, required: boolean): InputFieldMap {
  return {
    weekdays: t.field({ type: [Weekday], description: MEANINGS.weekdays, required }),
    firstDate: t.field({ type: 'Date', description: MEANINGS.firstDate, required }),
    lastDate: t.field({ type: 'Date', description: MEANINGS.lastDate }),
    ...wishInputFields(t, required),
  };
}

const CommuteInput = builder.inputType('CommuteInput', {
  description: 'A new commute.',
  fields: (t) => commuteFields(t, true),
});
const CommuteChanges = builder.inputType('CommuteChanges', {
  description: 'As TripChanges.',
  fields: (t) => commuteFields(t, false),
});

mutation('registerCommute', ownerOr('TRIPS_WRITE'), (t) =>
  t.field({
    type: CommuteType,
    description: 'Registers a commute, and with it its coming trips.',
    args: { input: t.arg({ type: CommuteInput, required: true }), ...behalfArgs(t.arg) },
    resolve: async (_, { input, ...behalf }, context) => {
      const [actor, participantId] = await participantToChange(context, behalf);
      return under('input', () =>
        registerCommute(context.service, actor, participantId, withoutNulls(input) as unknown as CommuteRequest),
      );
    },
  }),
);

mutation('updateCommute', ownerOr('TRIPS_WRITE'), (t) =>
  t.field({
    type: CommuteType,
    description: 'Changes a commute and its trips from tomorrow on. What was changed or cancelled for one day stands.',
    args: { id: t.arg.id({ required: true }), input: t.arg({ type: CommuteChanges, required: true }) },
    resolve: (_, { id, input }, context) =>
      under('input', async () => updateCommute(context.service, await context.actor(), id, asChanges(input))),
  }),
);

mutation('skipCommute', ownerOr('TRIPS_WRITE'), (t) =>
  t.field({
    type: CommuteType,
    description: 'Skips some dates, both ways, or with `skipped: false` takes them back as they were.',
    args: {
      id: t.arg.id({ required: true }),
      dates: t.arg({ type: ['Date'], required: true }),
      skipped: t.arg.boolean({ defaultValue: true }),
    },
    resolve: async (_, { id, dates, skipped }, context) =>
      skipCommute(context.service, await context.actor(), id, dates, skipped ?? true),
  }),
);

mutation('cancelCommute', ownerOr('TRIPS_WRITE'), (t) =>
  t.field({
    type: CommuteType,
    description: 'Cancels a commute and its coming trips.',
    args: { id: t.arg.id({ required: true }) },
    resolve: async (_, { id }, context) => cancelCommute(context.service, await context.actor(), id),
  }),
);
