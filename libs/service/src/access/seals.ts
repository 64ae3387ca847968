import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { type Database, initValue } from '@samkjor/store';
import type { Service } from '../service.ts';

type Purpose = 'code' | 'code link' | 'mail link' | 'calendar' | 'subject' | 'blur';

const opened = new WeakMap<Database, Seals>();

/** Keyed hashes, by a key that the installation generates and keeps in its database. */
export class Seals {
  private constructor(private readonly key: Buffer) {}

  static async of({ database }: Service): Promise<Seals> {
    if (!opened.has(database)) {
      const fresh = { secret: randomBytes(32).toString('base64') };
      const { secret } = (await initValue(database.db, 'seal-key', fresh)) as typeof fresh;
      opened.set(database, new Seals(Buffer.from(secret, 'base64')));
    }
    return opened.get(database)!;
  }

  /** 192 bits, safe in a URL. */
  text(purpose: Purpose, ...parts: string[]): string {
    return this.digest(purpose, parts).toString('base64url', 0, 24);
  }

  /** From 0 until just below `count`. */
  number(purpose: Purpose, count: number, ...parts: string[]): number {
    return this.digest(purpose, parts).readUIntBE(0, 6) % count;
  }

  private digest(purpose: Purpose, parts: readonly string[]): Buffer {
    return createHmac('sha256', this.key)
      .update(JSON.stringify([purpose, ...parts]))
      .digest();
  }
}

/** Takes no longer for a guess that is nearly right. */
export function isSameSecret(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}
