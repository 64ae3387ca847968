import { fault } from '@samkjor/domain';
import { createRemoteJWKSet, errors, type JWTPayload, jwtVerify, type JWTVerifyGetKey } from 'jose';
import type { Config } from '../config.ts';
import { Refusal } from '../errors.ts';
import type { Person } from './viewer.ts';

const TIMEOUT_MS = 5000;
/** An unknown key makes us fetch the keys again, but no more often than this. */
const KEY_COOLDOWN_MS = 2000;

/** Access tokens from an OpenID Connect issuer. */
export class OidcTokens {
  private keys?: Promise<JWTVerifyGetKey>;

  constructor(private readonly config: Config & { OIDC_ISSUER: string }) {}

  async verify(token: string, now: Date): Promise<Person> {
    const {
      OIDC_ISSUER: issuer,
      OIDC_AUDIENCE: audience,
      OIDC_ALGORITHMS: algorithms,
      OIDC_ADMIN_CLAIM,
      OIDC_ADMIN_VALUE,
    } = this.config;
    const { payload } = await jwtVerify(token, (header, input) => this.key(header, input), {
      issuer,
      audience,
      algorithms,
      currentDate: now,
      requiredClaims: ['sub', 'exp'],
    });
    const name = typeof payload.name === 'string' ? payload.name.replace(/\p{Cc}/gu, '').slice(0, 200) : undefined;
    const role = valuesOf(payload, OIDC_ADMIN_CLAIM).includes(OIDC_ADMIN_VALUE) ? 'admin' : 'participant';
    return { role, subject: String(payload.sub), name, expiresAt: new Date(payload.exp! * 1000) };
  }

  private async key(...wanted: Parameters<JWTVerifyGetKey>): Promise<Awaited<ReturnType<JWTVerifyGetKey>>> {
    try {
      return await (
        await (this.keys ??= this.discover())
      )(...wanted);
    } catch (error) {
      if (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys) throw error;
      this.keys = undefined;
      throw new Refusal('SERVICE_UNAVAILABLE', fault('ISSUER_UNREACHABLE'));
    }
  }

  private async discover(): Promise<JWTVerifyGetKey> {
    const response = await fetch(`${this.config.OIDC_ISSUER.replace(/\/$/, '')}/.well-known/openid-configuration`, {
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const { jwks_uri } = (await response.json()) as { jwks_uri: string };
    return createRemoteJWKSet(new URL(jwks_uri), { timeoutDuration: TIMEOUT_MS, cooldownDuration: KEY_COOLDOWN_MS });
  }
}

/** A claim by its own name or by a path such as `realm_access.roles`. It may be a list, or words between spaces. */
function valuesOf(payload: JWTPayload, claim: string): unknown[] {
  const value =
    payload[claim] ??
    claim.split('.').reduce<unknown>((holder, key) => (holder as Record<string, unknown> | undefined)?.[key], payload);
  return Array.isArray(value) ? value : String(value ?? '').split(' ');
}
