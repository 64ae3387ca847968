import { failsAs, parseWith, plainText } from '@samkjor/domain';
import { MESSAGE_CHOICES, type ParticipantRow, type Profile, saveProfile } from '@samkjor/store';
import { z } from 'zod';
import { language } from '../messages/languages.ts';
import type { Service } from '../service.ts';
import { type Actor, changeFor } from './actor.ts';

const text = plainText(200).transform((value) => value || null);
const consent = z.boolean().nullable().transform(Boolean);
const kinds = z
  .array(z.enum(MESSAGE_CHOICES))
  .nullable()
  .transform((chosen) => MESSAGE_CHOICES.filter((kind) => chosen?.includes(kind)));
const profile = z
  .object({
    name: text.nullable(),
    phone: plainText(30)
      .regex(/^(\+?[\d ()-]{3,})?$/, failsAs('MALFORMED_PHONE'))
      .pipe(text)
      .nullable(),
    carDescription: text.nullable(),
    sharesPhone: consent,
    listsRides: consent,
    language: language.nullable(),
    mailedKinds: kinds,
    pushedKinds: kinds,
  })
  .partial();

export function parseProfile(changes: object): Profile {
  return parseWith(profile, changes);
}

export function updateProfile(
  service: Service,
  actor: Actor,
  participantId: string,
  changes: Partial<Record<keyof Profile, unknown>>,
): Promise<ParticipantRow> {
  const parsed = parseProfile(changes);
  return changeFor(service, actor, participantId, 'updateProfile', (tx) => saveProfile(tx, participantId, parsed));
}
