import { randomBytes } from 'node:crypto';
import { failsAs, fault, InputError, parseWith } from '@samkjor/domain';
import {
  allEndpoints,
  changeEndpoint,
  type DeliveryRow,
  type EndpointFields,
  type EndpointRow,
  insertEndpoint,
  removeEndpoint,
  reopenDelivery,
} from '@samkjor/store';
import { z } from 'zod';
import { logged } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { found, notFound } from '../errors.ts';
import { EVENT_TYPES } from '../planning/events.ts';
import type { Service } from '../service.ts';
import { httpUrl } from '../variables.ts';
import { isPlainlyPrivate } from './guarded-post.ts';

export const MAX_ENDPOINTS = 20;
export const OLD_SECRET_HOURS = 24;

const fields = z.object({
  url: httpUrl.max(2000),
  eventTypes: z.array(z.enum(EVENT_TYPES)).min(1, failsAs('NO_EVENTS')),
  isEnabled: z.boolean(),
});

function requirePublic(service: Service, url: string | undefined): void {
  if (url !== undefined && !service.config.SAMKJOR_ALLOW_PRIVATE_WEBHOOKS && isPlainlyPrivate(url))
    throw new InputError(fault('PRIVATE_URL'), ['url']);
}

export function createWebhook(service: Service, viewer: Viewer, input: object): Promise<EndpointRow> {
  const parsed = parseWith(fields, { eventTypes: EVENT_TYPES, isEnabled: true, ...input });
  requirePublic(service, parsed.url);
  return logged(service, viewer, 'createWebhook', async (tx) => {
    if ((await allEndpoints(tx)).length >= MAX_ENDPOINTS)
      throw new InputError(fault('TOO_MANY_WEBHOOKS', { limit: MAX_ENDPOINTS }));
    return insertEndpoint(tx, { ...parsed, secret: newSecret() });
  });
}

export function updateWebhook(service: Service, viewer: Viewer, id: string, changes: object): Promise<EndpointRow> {
  const parsed: Partial<EndpointFields> = parseWith(fields.partial(), changes);
  requirePublic(service, parsed.url);
  return logged(service, viewer, 'updateWebhook', async (tx) =>
    found(await changeEndpoint(tx, id, { ...parsed, restsUntil: null }), 'webhook'),
  );
}

/** The old secret signs too for a while, so that the receiver can change over without losing an event. */
export function rotateWebhookSecret(service: Service, viewer: Viewer, id: string): Promise<EndpointRow> {
  return logged(service, viewer, 'rotateWebhookSecret', async (tx) => {
    const { secret: oldSecret } = found(
      (await allEndpoints(tx)).find((endpoint) => endpoint.id === id),
      'webhook',
    );
    const oldSecretUntil = new Date(service.now().getTime() + OLD_SECRET_HOURS * 3_600_000);
    return found(await changeEndpoint(tx, id, { secret: newSecret(), oldSecret, oldSecretUntil }), 'webhook');
  });
}

function newSecret(): string {
  return `whsec_${randomBytes(32).toString('base64')}`;
}

export async function deleteWebhook(service: Service, viewer: Viewer, id: string): Promise<void> {
  await logged(service, viewer, 'deleteWebhook', async (tx) => {
    if (!(await removeEndpoint(tx, id))) throw notFound('webhook');
    return { id };
  });
}

export function redeliver(service: Service, viewer: Viewer, id: string): Promise<DeliveryRow> {
  return logged(service, viewer, 'redeliver', async (tx) => found(await reopenDelivery(tx, id), 'delivery'));
}
