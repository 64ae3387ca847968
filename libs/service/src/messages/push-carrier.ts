import { createHash } from 'node:crypto';
import { deletePushDevices } from '@samkjor/store';
import { encrypt, getVapidHeaders } from 'web-push';
import { guardedPost } from '../exchange/guarded-post.ts';
import type { Service } from '../service.ts';
import type { Carrier, Failure } from './carrier.ts';
import type { Composed } from './compose.ts';
import { pushKeys } from './push-devices.ts';

const AT_ONCE = 32;
const TIMEOUT_SECONDS = 10;
const ENCODING = 'aes128gcm';
/** How long a push service keeps a message for a phone that is off: news of a day, and of one moment. */
const KEPT_SECONDS = { day: 86_400, moment: 1800 };
/** A push service need take no more than 4,096 bytes. */
const MAX_CHARACTERS = { title: 120, body: 700 };
/** The subscription has ended. */
const GONE = [404, 410];
/** Signing takes longer than all the rest, and a signature holds for 12 hours. */
const SIGNATURE_KEPT_MS = 3_600_000;
const MAX_SIGNATURES = 100;

/** Web Push, by RFC 8030, 8291 and 8292. */
export class PushCarrier implements Carrier {
  readonly atOnce = AT_ONCE;
  private readonly signatures = new Map<string, { header: string; untilMs: number }>();

  constructor(private readonly service: Service) {}

  async send(composed: Composed): Promise<Failure | undefined> {
    const { db, config } = this.service;
    const { id, endpoint: url, p256dh, auth } = composed.device!;
    const { tripId } = composed.message;
    const {
      outcome,
      status = 0,
      retryAfterSeconds,
    } = await guardedPost({
      url,
      headers: {
        authorization: await this.signatureFor(new URL(url).origin),
        'content-type': 'application/octet-stream',
        'content-encoding': ENCODING,
        ttl: tripId ? KEPT_SECONDS.moment : KEPT_SECONDS.day,
        urgency: 'high',
        // A newer message then replaces one that still waits at the push service.
        topic: createHash('sha256')
          .update(id + tagOf(composed))
          .digest('base64url')
          .slice(0, 32),
      },
      body: encrypt(p256dh, auth, payloadOf(composed), ENCODING).cipherText,
      allowsPrivate: config.SAMKJOR_ALLOW_PRIVATE_PUSH,
      timeoutSeconds: TIMEOUT_SECONDS,
    });
    if (status >= 200 && status < 300) return undefined;
    if (GONE.includes(status)) await deletePushDevices(db, [id]);
    const isRefused = status >= 300 && status < 500 && status !== 429;
    return { fault: outcome, isFinal: isRefused || outcome.code === 'DELIVERY_REFUSED', retryAfterSeconds };
  }

  private async signatureFor(origin: string): Promise<string> {
    const known = this.signatures.get(origin);
    if (known && Date.now() < known.untilMs) return known.header;
    const { publicKey, privateKey } = await pushKeys(this.service.db);
    // The contact must be https, also where the installation is not.
    const contact = `https://${new URL(this.service.config.SAMKJOR_PUBLIC_URL ?? 'http://samkjor.invalid').host}`;
    const header = getVapidHeaders(origin, contact, publicKey, privateKey, ENCODING).Authorization;
    if (this.signatures.size >= MAX_SIGNATURES) this.signatures.clear();
    this.signatures.set(origin, { header, untilMs: Date.now() + SIGNATURE_KEPT_MS });
    return header;
  }
}

/** A trip's reminders differ in their topics only by the time. */
function tagOf({ message }: Composed): string {
  return message.topic.split('@')[0];
}

/** What the app's service worker shows. A notification replaces an older one with the same tag. */
function payloadOf(composed: Composed): string {
  const { subject, sections, language } = composed.letter;
  const headlines = sections.map(({ title, lines: [first] }) =>
    title && sections.length > 1 ? `${title}: ${first}` : first,
  );
  const lines = composed.message.kind === 'announcement' ? sections[0].lines : headlines;
  const cut = (text: string, most: number): string => [...text].slice(0, most).join('');
  return JSON.stringify({
    title: cut(subject, MAX_CHARACTERS.title),
    body: cut(lines.join('\n'), MAX_CHARACTERS.body),
    tag: tagOf(composed),
    lang: language,
  });
}
