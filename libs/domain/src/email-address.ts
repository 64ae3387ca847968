import { z } from 'zod';
import { failsAs } from './faults/parse.ts';

const MAX_CHARACTERS = 254;
const DOMAIN = String.raw`(?:[\p{L}\d](?:[\p{L}\d-]*[\p{L}\d])?\.)+\p{L}[\p{L}\d-]+`;
const WORD = String.raw`[\p{L}\d&'+=_-]+`;
const ADDRESS = new RegExp(String.raw`^${WORD}(?:\.${WORD})*@${DOMAIN}$`, 'u');

/** One plain address, with nothing that a mail header would read as a name, a route or a second address. */
export function isEmailAddress(text: string): boolean {
  return text.length <= MAX_CHARACTERS && ADDRESS.test(text);
}

export const emailAddress = z.string().trim().toLowerCase().refine(isEmailAddress, failsAs('MALFORMED_EMAIL'));

/** What follows the @, which may be typed with it. */
export const emailDomain = z
  .string()
  .trim()
  .toLowerCase()
  .transform((text) => text.replace(/^@/, ''))
  .refine((domain) => isEmailAddress(`a@${domain}`), failsAs('MALFORMED_DOMAIN'));
