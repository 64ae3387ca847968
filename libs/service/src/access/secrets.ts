import { createHash, randomBytes } from 'node:crypto';

/** The prefix tells what kind of credential it is. */
export function newSecret(prefix: string): string {
  return prefix + randomBytes(32).toString('base64url');
}

/** A secret is 256 random bits, so a fast hash protects it as well as a slow one. */
export function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}
