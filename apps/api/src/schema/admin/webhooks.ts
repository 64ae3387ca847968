import {
  createWebhook,
  deleteWebhook,
  type EventType,
  found,
  MAX_ENDPOINTS,
  OLD_SECRET_HOURS,
  redeliver,
  rotateWebhookSecret,
  under,
  updateWebhook,
} from '@samkjor/service';
import {
  allEndpoints,
  type DeliveryRow,
  type DeliveryState,
  type EndpointRow,
  listDeliveries,
  storedFault,
} from '@samkjor/store';
import { ADMINS } from '../../access.ts';
import { builder, enumOf, mutation, query, withoutNulls } from '../builder.ts';
import { connectionOf, Page, pageArgs } from '../connection.ts';
import { FaultType } from '../fault.ts';

const EventTypeType = enumOf<EventType>(
  'EventType',
  'What a webhook can be told. In its body, PLAN_PUBLISHED is "plan.published".',
  {
    'plan.published': 'A plan or a mended version was published.',
    'plan.failed': 'A run failed.',
    'ride.assigned': 'A trip got a ride.',
    'ride.changed': "A trip's ride changed.",
    'ride.withdrawn': 'A trip lost its ride.',
    'ride.unavailable': 'A trip was planned, and got no ride.',
    'ride.stranded':
      'Somebody who has gone by a ride has none for the rest of their day. It follows the event that says so of the trip.',
  },
);

const StateType = enumOf<DeliveryState>('DeliveryState', 'How far a delivery has come.', {
  pending: 'It will be tried, or tried again.',
  delivered: 'The receiver answered with 2xx.',
  failed: 'It was given up after about three days.',
});

const MEANINGS = {
  url: 'Where events are posted.',
  eventTypes: 'Which; by default all.',
  isEnabled: 'While it is not, its deliveries wait. An answer of 410 Gone turns it off.',
};

const Webhook = builder
  .objectRef<EndpointRow>('Webhook')
  .implement({
    description: 'A receiver of events, signed as in Standard Webhooks.',
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Stays the same through changes.' }),
      url: t.exposeString('url', { description: MEANINGS.url }),
      secret: t.exposeString('secret', { description: 'To verify signatures with.' }),
      eventTypes: t.field({
        type: [EventTypeType],
        description: MEANINGS.eventTypes,
        resolve: (endpoint) => endpoint.eventTypes as EventType[],
      }),
      isEnabled: t.exposeBoolean('isEnabled', { description: MEANINGS.isEnabled }),
    }),
  });

const Delivery = builder
  .objectRef<DeliveryRow>('WebhookDelivery')
  .implement({
    description: 'One event on its way to one webhook.',
    fields: (t) => ({
      id: t.id({ description: 'To redeliver it by.', resolve: (delivery) => String(delivery.id) }),
      eventId: t.exposeID('eventId', { description: 'Sent as `webhook-id`, the same in every attempt.' }),
      eventType: t.field({
        type: EventTypeType,
        nullable: true,
        description: 'What it tells.',
        resolve: async (delivery, _, context) => (await context.find.event(delivery.eventId))?.type as EventType,
      }),
      state: t.expose('state', { type: StateType, description: 'How far it has come.' }),
      attempts: t.exposeInt('attempts', { description: 'How often it has been tried.' }),
      lastAttemptAt: t.expose('lastAttemptAt', {
        type: 'DateTime',
        nullable: true,
        description: 'When it was last tried.',
      }),
      lastOutcome: t.exposeString('lastOutcome', { nullable: true, description: 'How that went, such as "HTTP 503".' }),
      lastOutcomeFault: t.field({
        type: FaultType,
        nullable: true,
        description: 'That outcome, to translate.',
        resolve: (row) => storedFault(row.lastOutcome, row.lastFault),
      }),
      nextAttemptAt: t.field({
        type: 'DateTime',
        nullable: true,
        description: 'When it is tried next.',
        resolve: (delivery) => (delivery.state === 'pending' ? delivery.nextAttemptAt : null),
      }),
    }),
  });

const [WebhookInput, WebhookChanges] = [true, false].map((required) =>
  builder.inputType(required ? 'WebhookInput' : 'WebhookChanges', {
    description: required ? 'A new webhook.' : 'What is left out stays as it is.',
    fields: (t) => ({
      url: t.string({ description: MEANINGS.url, required }),
      eventTypes: t.field({ type: [EventTypeType], description: MEANINGS.eventTypes }),
      isEnabled: t.boolean({ description: MEANINGS.isEnabled }),
    }),
  }),
);

const DeliveryConnection = connectionOf(Delivery);

query('webhooks', ADMINS, (t) =>
  t.field({
    type: [Webhook],
    description: `All webhooks, of which there may be ${MAX_ENDPOINTS}.`,
    resolve: (_, __, { service }) => allEndpoints(service.db),
  }),
);

query('webhookDeliveries', ADMINS, (t) =>
  t.field({
    type: DeliveryConnection,
    description: "A webhook's delivery log, newest first.",
    args: { webhookId: t.arg.id({ required: true }), state: t.arg({ type: StateType }), ...pageArgs(t.arg) },
    resolve: async (_, args, context) =>
      new Page(
        listDeliveries(
          context.service.db,
          found(await context.find.webhook(args.webhookId), 'webhook').id,
          args.state ?? undefined,
        ),
        args,
      ),
  }),
);

mutation('createWebhook', ADMINS, (t) =>
  t.field({
    type: Webhook,
    description: 'Adds a webhook. It gets the events from now on.',
    args: { input: t.arg({ type: WebhookInput, required: true }) },
    resolve: (_, { input }, { service, viewer }) =>
      under('input', () => createWebhook(service, viewer, withoutNulls(input))),
  }),
);

mutation('updateWebhook', ADMINS, (t) =>
  t.field({
    type: Webhook,
    description: 'Changes a webhook.',
    args: { id: t.arg.id({ required: true }), input: t.arg({ type: WebhookChanges, required: true }) },
    resolve: (_, { id, input }, { service, viewer }) =>
      under('input', () => updateWebhook(service, viewer, id, withoutNulls(input))),
  }),
);

mutation('rotateWebhookSecret', ADMINS, (t) =>
  t.field({
    type: Webhook,
    description: `Gives a webhook a new secret. For ${OLD_SECRET_HOURS} hours, events are signed with the one before too.`,
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { service, viewer }) => rotateWebhookSecret(service, viewer, id),
  }),
);

mutation('deleteWebhook', ADMINS, (t) =>
  t.id({
    description: 'Removes a webhook and its delivery log. Returns its id.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { service, viewer }) => deleteWebhook(service, viewer, id).then(() => id),
  }),
);

mutation('redeliver', ADMINS, (t) =>
  t.field({
    type: Delivery,
    description: 'Sends a delivery again, whatever its state.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { service, viewer }) => redeliver(service, viewer, id),
  }),
);
