import { ECDH } from 'node:crypto';
import { failsAs, fault, InputError, parseWith } from '@samkjor/domain';
import {
  type Db,
  deletePushDevices,
  initValue,
  type PushDeviceRow,
  pushDevicesOf,
  readValue,
  savePushDevice,
} from '@samkjor/store';
import { generateVAPIDKeys, type VapidKeys } from 'web-push';
import { z } from 'zod';
import type { Person } from '../access/viewer.ts';
import { isPlainlyPrivate } from '../exchange/guarded-post.ts';
import type { Service } from '../service.ts';
import { type Actor, changeFor } from '../trips/actor.ts';
import { httpUrl } from '../variables.ts';

export const MAX_PUSH_DEVICES = 10;

const key = (isSound: (bytes: Buffer) => boolean): z.ZodType<string> =>
  z
    .string()
    .transform((text) => Buffer.from(text, 'base64url'))
    .refine(isSound, failsAs('MALFORMED_PUSH_KEY'))
    .transform((bytes) => bytes.toString('base64url'));

const subscription = z.object({
  endpoint: httpUrl.max(2000),
  p256dh: key((bytes) => bytes.length === 65 && isOnCurve(bytes)),
  auth: key((bytes) => bytes.length === 16),
});

function isOnCurve(point: Buffer): boolean {
  try {
    return ECDH.convertKey(point, 'prime256v1').length > 0;
  } catch {
    return false;
  }
}

/** The installation's own, by which push services know it. They are made at their first use. */
export async function pushKeys(db: Db): Promise<VapidKeys> {
  return ((await readValue(db, 'push-keys')) ?? (await initValue(db, 'push-keys', generateVAPIDKeys()))) as VapidKeys;
}

/** Past the limit, the device that has been silent longest is forgotten. */
export function addPushDevice(service: Service, actor: Actor, input: object): Promise<PushDeviceRow> {
  const parsed = parseWith(subscription, input);
  const isAllowed = new URL(parsed.endpoint).protocol === 'https:' && !isPlainlyPrivate(parsed.endpoint);
  if (!isAllowed && !service.config.SAMKJOR_ALLOW_PRIVATE_PUSH)
    throw new InputError(fault('PUSH_URL_REFUSED'), ['endpoint']);
  const [participantId, sessionId] = [actor.participantId!, (actor.viewer as Person).session?.id ?? null];
  return changeFor(service, actor, participantId, 'addPushDevice', async (tx) => {
    const device = await savePushDevice(tx, { ...parsed, participantId, sessionId, savedAt: service.now() });
    const others = (await pushDevicesOf(tx, participantId)).filter(({ id }) => id !== device.id);
    await deletePushDevices(
      tx,
      others.slice(MAX_PUSH_DEVICES - 1).map(({ id }) => id),
    );
    return device;
  });
}

/** Returns whether they had it. */
export async function removePushDevice({ db }: Service, participantId: string, endpoint: string): Promise<boolean> {
  const own = (await pushDevicesOf(db, participantId)).filter((device) => device.endpoint === endpoint);
  await deletePushDevices(
    db,
    own.map(({ id }) => id),
  );
  return own.length > 0;
}
