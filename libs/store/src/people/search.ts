import { inAnyCase } from '../database/any-case.ts';
import { type Db, idFilter } from '../database/database.ts';
import type { ParticipantRow } from '../database/rows.ts';
import { Prisma } from '../generated/client.ts';
import { participantsById } from './participants.ts';

const MAX_WORDS = 6;
/** Fewer digits than this are part of too many phone numbers. */
const MIN_DIGITS = 3;

const ACCENTS = '[\\u0300-\\u036f]';
/** The second letter of ae, oe, ue and aa, which stand for letters that a keyboard may lack. */
const SPELT_OUT = '(?<=[aou])e|(?<=a)a';
const PLAIN_NAME = Prisma.sql`regexp_replace(
  translate(regexp_replace(normalize(name, NFD), ${ACCENTS}, '', 'g'), 'æøÆØ', 'aoao'), ${SPELT_OUT}, '', 'gi')`;

/** As PLAIN_NAME has it. */
function plain(word: string): string {
  const bare = word.normalize('NFD').replace(new RegExp(ACCENTS, 'g'), '').replace(/æ/gi, 'a').replace(/ø/gi, 'o');
  return bare.replace(new RegExp(SPELT_OUT, 'gi'), '');
}

function wordsOf(text: string): string[] {
  return text.match(/[^\s,]+/g)?.slice(0, MAX_WORDS) ?? [];
}

/**
 * A condition on `participants p`: the name has all the words of a text in any order, with or without accents; the address
 * has the text; or the phone number or employee number has it however either is spaced.
 */
export function isSoughtBy(text: string): Prisma.Sql {
  const words = wordsOf(text);
  if (words.length === 0) return Prisma.sql`false`;
  const numbers = Prisma.sql`
    SELECT replace(split_part(known.subject, '~', 1), ' ', '') AS number FROM (
      SELECT p.sender, p.subject UNION ALL SELECT sender, subject FROM aliases WHERE participant_id = p.id) AS known
    WHERE known.sender <> ''`;
  return Prisma.sql`erased_at IS NULL AND (
    name ~ ALL (${words.map(inAnyCase)}::text[]) OR ${PLAIN_NAME} ~ ALL (${words.map(plain).map(inAnyCase)}::text[])
    OR ${hasPhone(text, 'part')} OR strpos(email, ${text.toLowerCase()}) > 0 OR subject = ${text} OR id = ${idFilter(text)}::uuid
    OR EXISTS (SELECT FROM (${numbers}) AS own WHERE number ~ ${inAnyCase(words.join(''))}))`;
}

/** A whole number comes first, then a name that begins so. */
export async function searchPeople(db: Db, text: string, count: number): Promise<ParticipantRow[]> {
  const beginnings = wordsOf(text).map((word) => `(^|[ ,-])${inAnyCase(word)}`);
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM participants p WHERE ${isSoughtBy(text)}
    ORDER BY (${hasPhone(text, 'end')} OR subject = ${text}) IS NOT TRUE, (name ~ ALL (${beginnings}::text[])) IS NOT TRUE, name, id
    LIMIT ${count}`;
  const people = await participantsById(
    db,
    rows.map(({ id }) => id),
  );
  return rows.flatMap(({ id }) => people.filter((person) => person.id === id));
}

/** A number is found with its country's code or without, whichever way it was stored. */
function hasPhone(text: string, where: 'part' | 'end'): Prisma.Sql {
  const typed = /^\+?[\d\s().-]+$/.test(text) ? text.replace(/\D/g, '') : '';
  if (typed.length < MIN_DIGITS) return Prisma.sql`false`;
  const digits = typed.replace(/^00(?=\d{8})/, '');
  const hasCode = text.startsWith('+') || digits !== typed;
  const forms = hasCode ? [digits, ...[1, 2, 3].map((length) => `^${digits.slice(length)}`)] : [digits];
  const pattern = `(${forms.filter((form) => form.length >= MIN_DIGITS + Number(form.startsWith('^'))).join('|')})`;
  return Prisma.sql`regexp_replace(phone, '\\D', '', 'g') ~ ${where === 'end' ? `${pattern}$` : pattern}`;
}
