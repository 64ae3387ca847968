import {
  codeRequestsById,
  type CodeRequestRow,
  invitationsById,
  type LeasedMessage,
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

/** The mail for a code request or an invitation. Nothing if it no longer holds, or its address may not sign in. */
export async function accessLetter(
  service: Service,
  { kind, recipient }: LeasedMessage,
): Promise<{ email: string; letter: Letter } | undefined> {
  const { db } = service;
  if (kind === 'invitation') {
    const [invitation] = await invitationsById(db, [recipient]);
    return invitation && { email: invitation.email, letter: await invitationLetter(service) };
  }
  const [request] = await codeRequestsById(db, [recipient]);
  if (!request || !isOpen(service, request)) return undefined;
  const { email, confirmer } = request;
  const isWelcome = confirmer || (await participantsByEmail(db, [email])).length > 0 || (await mayJoin(db, email));
  return isWelcome ? { email, letter: await codeLetter(service, request) } : undefined;
}

/** A code that confirms an address has no link: only whoever asked for it can use it. */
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
    links: request.confirmer ? [] : [{ label: words.say('code.link'), url }],
  };
}

async function invitationLetter({ db, config }: Service): Promise<Letter> {
  const words = Words.in((await readSettings(db)).language, config.SAMKJOR_TIME_ZONE);
  return {
    language: words.code,
    subject: words.say('invitation.subject'),
    sections: [{ lines: [words.say('invitation.text')] }],
    links: [{ label: words.say('invitation.link'), url: appUrl(config) }],
  };
}
