import {
  type CodeRequestRow,
  codeRequestsById,
  type Db,
  findAdmin,
  invitationsById,
  type LeasedMessage,
  type MailKind,
  participantsByEmail,
} from '@samkjor/store';
import { CODE_LIMITS, isOpen, secretsOf } from '../access/email-codes.ts';
import { mayJoin } from '../access/joining.ts';
import { Seals } from '../access/seals.ts';
import { appUrl } from '../config.ts';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { Words } from './languages.ts';
import type { Letter } from './letter.ts';
import { lastTestMessage } from './test-message.ts';

/** The mail to an address that need not be a participant's. Nothing if it no longer holds, or the address may not sign in. */
export async function accessLetter(
  service: Service,
  message: LeasedMessage,
): Promise<{ email: string; letter: Letter } | undefined> {
  const { db } = service;
  const { kind, recipient } = message;
  if (kind !== 'code') {
    const email = await addressOf(db, message);
    return email ? { email, letter: await plainLetter(service, kind as PlainKind) } : undefined;
  }
  const [request] = await codeRequestsById(db, [recipient]);
  const isDue = request && isOpen(service, request) && (await isWelcome(db, request));
  return isDue ? { email: request.email, letter: await codeLetter(service, request) } : undefined;
}

type PlainKind = Exclude<MailKind, 'code'>;

async function addressOf(db: Db, { kind, recipient: id }: LeasedMessage): Promise<string | undefined> {
  if (kind === 'invitation') return (await invitationsById(db, [id]))[0]?.email;
  if (kind === 'admin-invitation') return (await findAdmin(db, { id }))?.email;
  const test = await lastTestMessage(db);
  return test?.id === id ? test.email : undefined;
}

async function isWelcome(db: Db, { email, confirmer, isForAdmin }: CodeRequestRow): Promise<boolean> {
  if (isForAdmin) return (await findAdmin(db, { email })) !== undefined;
  return confirmer !== null || (await participantsByEmail(db, [email])).length > 0 || mayJoin(db, email);
}

/** A code that confirms an address, or is for the console, has no link: only whoever asked for it can use it. */
async function codeLetter(service: Service, request: CodeRequestRow): Promise<Letter> {
  const words = Words.in(request.language, service.config.SAMKJOR_TIME_ZONE);
  const { code, link } = secretsOf(await Seals.of(service), request);
  const url = appUrl(service.config, `sign-in#${request.id}.${link}`);
  return {
    language: words.code,
    subject: words.say('code.subject'),
    sections: [
      { lines: [words.say('code.code', { code }), words.say('code.terms', { minutes: CODE_LIMITS.minutes })] },
    ],
    links: request.confirmer || request.isForAdmin ? [] : [{ label: words.say('code.link'), url }],
  };
}

async function plainLetter({ db, config }: Service, kind: PlainKind): Promise<Letter> {
  const words = Words.in((await readSettings(db)).language, config.SAMKJOR_TIME_ZONE);
  return {
    language: words.code,
    subject: words.say(`${kind}.subject`),
    sections: [{ lines: [words.say(`${kind}.text`)] }],
    links: [
      {
        label: words.say(`${kind}.link`),
        url: kind === 'admin-invitation' ? `${config.SAMKJOR_PUBLIC_URL}/` : appUrl(config),
      },
    ],
  };
}
