import { emailAddress, fault, InputError, parseWith } from '@samkjor/domain';
import {
  type CodeRequestRow,
  countCodeRequests,
  dropCodeRequests,
  findAdmin,
  insertCodeRequest,
  lock,
  type ParticipantRow,
  queueMail,
  takeGuess,
  useCodeRequest,
} from '@samkjor/store';
import { sendsMail } from '../config.ts';
import { Refusal, TooManyRequests } from '../errors.ts';
import { language } from '../messages/languages.ts';
import { comeBack } from '../privacy/coming-back.ts';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { ADMIN_SESSION_HOURS, openAdminSession } from './admins.ts';
import { participantOf, participantOfEmail, takeEmail } from './one-person.ts';
import { isSameSecret, Seals } from './seals.ts';
import { openSession } from './sessions.ts';
import type { Person } from './viewer.ts';

/** Guessing at one address as fast as these allow finds a code about once in 450 years. */
export const CODE_LIMITS = { digits: 8, minutes: 15, guesses: 5, perHour: 5 } as const;
const HOUR_SECONDS = 3600;

export interface CodeWish {
  readonly email: string;
  readonly language?: string;
  /** For the console. */
  readonly asAdmin?: boolean;
}

export interface CodeAnswer {
  readonly requestId: string;
  /** As it was typed, or the secret of the link. */
  readonly code: string;
}

/**
 * Queues a mail with a code, and returns the id to give with it. The work and the answer are the same for every address:
 * only the worker looks at whether it may sign in. With a `confirmer`, the code adds the address to that person instead.
 */
export async function requestCode(service: Service, wish: CodeWish, confirmer?: Person): Promise<string> {
  if (!sendsMail(service.config)) throw new Refusal('CONFLICT', fault('NO_MAIL'));
  const email = parseWith(emailAddress, wish.email, ['email']);
  const chosen = parseWith(language.optional(), wish.language, ['language']);
  return service.database.transaction(async (tx) => {
    await lock(tx, `codes ${email}`);
    if ((await countCodeRequests(tx, email, secondsAgo(service, HOUR_SECONDS))) >= CODE_LIMITS.perHour)
      throw new TooManyRequests(fault('TOO_MANY_CODES'), HOUR_SECONDS);
    const { id } = await insertCodeRequest(tx, {
      email,
      language: chosen ?? (await readSettings(tx)).language,
      confirmer: confirmer?.subject ?? null,
      isForAdmin: wish.asAdmin ?? false,
      createdAt: service.now(),
    });
    await queueMail(tx, 'code', [id], service.today);
    return id;
  });
}

export function secretsOf(seals: Seals, { id }: CodeRequestRow): { code: string; link: string } {
  const { digits } = CODE_LIMITS;
  return {
    code: String(seals.number('code', 10 ** digits, id)).padStart(digits, '0'),
    link: seals.text('code link', id),
  };
}

export function isOpen(service: Service, { isUsed, createdAt }: CodeRequestRow): boolean {
  return !isUsed && createdAt > secondsAgo(service, 60 * CODE_LIMITS.minutes);
}

/** Returns the token of a new session: an admin's, if the code was asked for as one. */
export async function signInWithCode(service: Service, answer: CodeAnswer): Promise<string> {
  const { id, email, language: chosen, isForAdmin } = await requestAnsweredBy(service, answer, null);
  return service.database.transaction(async (tx) => {
    if (!(await useCodeRequest(tx, id))) throw wrongCode();
    if (!isForAdmin) return openSession(service, tx, (await participantOfEmail(tx, email, chosen)).id);
    const admin = await findAdmin(tx, { email });
    if (!admin) throw wrongCode();
    return openAdminSession(service, tx, admin, ADMIN_SESSION_HOURS.code);
  });
}

/** Also lets in somebody from an identity provider who may join only by their address. */
export async function confirmEmail(service: Service, person: Person, answer: CodeAnswer): Promise<ParticipantRow> {
  const { id, email } = await requestAnsweredBy(service, answer, person.subject);
  if (!(await useCodeRequest(service.db, id))) throw wrongCode();
  const own = await participantOf(service, { ...person, email });
  if (own.erasedAt) await service.database.transaction((tx) => comeBack(tx, own.id, person));
  return takeEmail(service, own.id, email);
}

async function requestAnsweredBy(
  service: Service,
  answer: CodeAnswer,
  confirmer: string | null,
): Promise<CodeRequestRow> {
  const limits = { since: secondsAgo(service, 60 * CODE_LIMITS.minutes), maxGuesses: CODE_LIMITS.guesses };
  const request = await takeGuess(service.db, answer.requestId, limits);
  if (!request || request.confirmer !== confirmer) throw wrongCode();
  const { code, link } = secretsOf(await Seals.of(service), request);
  if (!isSameSecret(answer.code.replace(/[\s-]/g, ''), code) && !isSameSecret(answer.code, link)) throw wrongCode();
  return request;
}

/** They are kept for as long as they count against their address. */
export function dropOldCodeRequests(service: Service): Promise<void> {
  return dropCodeRequests(service.db, secondsAgo(service, HOUR_SECONDS));
}

function wrongCode(): InputError {
  return new InputError(fault('WRONG_CODE'), ['code']);
}

function secondsAgo(service: Service, seconds: number): Date {
  return new Date(service.now().getTime() - 1000 * seconds);
}
