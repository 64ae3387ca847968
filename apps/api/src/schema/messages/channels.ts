import { addPushDevice, calendarKeyOf, MAX_PUSH_DEVICES, removePushDevice, setCalendar, under } from '@samkjor/service';
import { PEOPLE } from '../../access.ts';
import { calendarPath } from '../../http/calendar.ts';
import { builder, mutation } from '../builder.ts';
import { ParticipantType } from '../refs.ts';

const PushInput = builder.inputType('PushSubscriptionInput', {
  description: "A browser's PushSubscription, made with the installation's `pushKey`.",
  fields: (t) => ({
    endpoint: t.string({ required: true, description: 'A public https address.' }),
    p256dh: t.string({ required: true, description: 'Its key, in base64url.' }),
    auth: t.string({ required: true, description: 'Its secret, in base64url.' }),
  }),
});

mutation('subscribeToPush', PEOPLE, (t) =>
  t.id({
    description: `Has one's messages pushed to a device, until its session ends. Sending it again is safe. The last ${MAX_PUSH_DEVICES} devices are kept.`,
    args: { input: t.arg({ type: PushInput, required: true }) },
    resolve: (_, { input }, context) =>
      under('input', async () => (await addPushDevice(context.service, await context.actor(), input)).id),
  }),
);

mutation('unsubscribeFromPush', PEOPLE, (t) =>
  t.boolean({
    description: "Stops Web Push to one of one's own devices. Returns whether it had it.",
    args: { endpoint: t.arg.string({ required: true }) },
    resolve: async (_, { endpoint }, context) =>
      removePushDevice(context.service, (await context.self())!.id, endpoint),
  }),
);

builder.objectField(ParticipantType, 'calendarPath', (t) =>
  t.string({
    nullable: true,
    description:
      'Of their rides as an iCalendar feed on this server, which needs no token. Null for all but themselves.',
    async resolve(person, _, context) {
      const key = (await context.self())?.id === person.id && (await calendarKeyOf(context.service, person));
      return key ? calendarPath(key) : null;
    },
  }),
);

mutation('setCalendar', PEOPLE, (t) =>
  t.field({
    type: ParticipantType,
    description: "Gives one's calendar feed a new `calendarPath`, or none. The old one stops working.",
    args: { enabled: t.arg.boolean({ required: true }) },
    resolve: async (_, { enabled }, context) => setCalendar(context.service, await context.actor(), enabled),
  }),
);
