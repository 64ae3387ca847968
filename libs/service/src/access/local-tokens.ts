import { randomBytes, webcrypto } from 'node:crypto';
import { type Db, initValue } from '@samkjor/store';
import { jwtVerify, SignJWT } from 'jose';
import type { Person } from './viewer.ts';

export const LOCAL_ISSUER = 'samkjor';

/** The tokens of `samkjor token`, signed with a key that the installation generates and keeps in its database. */
export class LocalTokens {
  private constructor(private readonly key: webcrypto.CryptoKey) {}

  static async open(db: Db): Promise<LocalTokens> {
    const { secret } = (await initValue(db, 'token-key', { secret: randomBytes(32).toString('base64') })) as {
      secret: string;
    };
    return new LocalTokens(
      await webcrypto.subtle.importKey('raw', Buffer.from(secret, 'base64'), { name: 'HMAC', hash: 'SHA-256' }, false, [
        'sign',
        'verify',
      ]),
    );
  }

  sign({ role, subject, name, expiresAt }: Person & { expiresAt: Date }): Promise<string> {
    return new SignJWT({ role, name })
      .setProtectedHeader({ alg: 'HS256' })
      .setIssuer(LOCAL_ISSUER)
      .setSubject(subject)
      .setExpirationTime(expiresAt)
      .sign(this.key);
  }

  async verify(token: string, now: Date): Promise<Person> {
    const { payload } = await jwtVerify<{ role: string; name?: string }>(token, this.key, {
      issuer: LOCAL_ISSUER,
      algorithms: ['HS256'],
      currentDate: now,
      requiredClaims: ['sub', 'exp'],
    });
    return {
      role: payload.role === 'admin' ? 'admin' : 'participant',
      subject: payload.sub!,
      name: payload.name,
      expiresAt: new Date(payload.exp! * 1000),
    };
  }
}
