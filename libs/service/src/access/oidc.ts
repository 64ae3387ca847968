import { emailAddress, fault } from '@samkjor/domain';
import { createRemoteJWKSet, errors, type JWTPayload, jwtVerify, type JWTVerifyGetKey } from 'jose';
import { Refusal } from '../errors.ts';
import type { Service } from '../service.ts';
import type { Provider } from './provider-config.ts';
import { hashesSubjects, providerOfSubject, subjectAt } from './subjects.ts';
import type { Person } from './viewer.ts';

const TIMEOUT_MS = 5000;
/** An unknown key makes us fetch the keys again, but no more often than this. */
const KEY_COOLDOWN_MS = 2000;
/** Those that a page calls itself. To the authorization endpoint it only navigates. */
const CALLED_BY_PAGES = ['token_endpoint', 'jwks_uri'] as const;

interface Discovered {
  readonly keys: JWTVerifyGetKey;
  readonly origins: readonly string[];
}

/** Access tokens from one OpenID Connect issuer. */
export class OidcTokens {
  private discovered?: Promise<Discovered>;

  constructor(
    private readonly service: Service,
    readonly provider: Provider,
  ) {}

  async verify(token: string, now: Date): Promise<Person> {
    const { ISSUER: issuer, AUDIENCE: audience, ALGORITHMS: algorithms, REQUIRED_SCOPE, EMAIL_CLAIM } = this.provider;
    const clockTolerance = this.service.config.OIDC_CLOCK_SKEW_SECONDS;
    const { payload } = await jwtVerify(token, (header, input) => this.key(header, input), {
      issuer,
      audience,
      algorithms,
      currentDate: now,
      clockTolerance,
      requiredClaims: ['sub', 'exp'],
    });
    // Entra ID calls it `scp`.
    const scopes = ['scope', 'scp'].flatMap((claim) => valuesOf(payload, claim));
    if (REQUIRED_SCOPE && !scopes.includes(REQUIRED_SCOPE)) throw refusedClaim('scope');
    const isVouchedFor = EMAIL_CLAIM && payload.email_verified !== false;
    return {
      role: this.roleIn(payload),
      ...(await this.subjectsIn(payload)),
      name: typeof payload.name === 'string' ? payload.name.replace(/\p{Cc}/gu, '').slice(0, 200) : undefined,
      email: isVouchedFor ? emailAddress.safeParse(payload[EMAIL_CLAIM]).data : undefined,
      expiresAt: new Date((payload.exp! + clockTolerance) * 1000),
      isFromProvider: true,
    };
  }

  /** Where a page must be allowed to connect, to sign in here. */
  async origins(): Promise<string[]> {
    const found = await this.discovery().catch(() => undefined);
    return [new URL(this.provider.ISSUER).origin, ...(found?.origins ?? [])];
  }

  private roleIn(payload: JWTPayload): Person['role'] {
    const { GRANTS, ADMIN_CLAIM, ADMIN_VALUE } = this.provider;
    if (GRANTS.includes('admin') && valuesOf(payload, ADMIN_CLAIM).includes(ADMIN_VALUE)) return 'admin';
    if (GRANTS.includes('participant')) return 'participant';
    throw new Refusal('FORBIDDEN', fault('PROVIDER_ONLY_FOR_ADMINS'));
  }

  /** The provider without a name knew people by `sub` before another claim could be chosen, so that still finds them. */
  private async subjectsIn(payload: JWTPayload): Promise<Pick<Person, 'subject' | 'formerSubject'>> {
    const { service, provider } = this;
    const [value, sub] = [payload[provider.SUBJECT_CLAIM], String(payload.sub)];
    if (!value || !['string', 'number'].includes(typeof value)) throw refusedClaim(provider.SUBJECT_CLAIM);
    if (!provider.name && providerOfSubject(service, sub)) throw refusedClaim('sub');
    const subject = await subjectAt(service, provider, String(value));
    const isSecret = hashesSubjects(provider) && sub === String(value);
    return { subject, formerSubject: provider.name || subject === sub || isSecret ? undefined : sub };
  }

  private async key(...wanted: Parameters<JWTVerifyGetKey>): Promise<Awaited<ReturnType<JWTVerifyGetKey>>> {
    try {
      return await (await this.discovery()).keys(...wanted);
    } catch (error) {
      if (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys) throw error;
      this.discovered = undefined;
      throw new Refusal('SERVICE_UNAVAILABLE', fault('ISSUER_UNREACHABLE'));
    }
  }

  private discovery(): Promise<Discovered> {
    return (this.discovered ??= discover(this.provider.ISSUER).catch((error: unknown) => {
      this.discovered = undefined;
      throw error;
    }));
  }
}

async function discover(issuer: string): Promise<Discovered> {
  const response = await fetch(`${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`, {
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const document = (await response.json()) as Record<string, string>;
  return {
    keys: createRemoteJWKSet(new URL(document.jwks_uri), {
      timeoutDuration: TIMEOUT_MS,
      cooldownDuration: KEY_COOLDOWN_MS,
    }),
    origins: CALLED_BY_PAGES.flatMap((name) => (document[name] ? new URL(document[name]).origin : [])),
  };
}

function refusedClaim(claim: string): Refusal {
  return new Refusal('UNAUTHENTICATED', fault('TOKEN_CLAIM_REFUSED', { claim }));
}

/** A claim by its own name or by a path such as `realm_access.roles`. It may be a list, or words between spaces. */
function valuesOf(payload: JWTPayload, claim: string): unknown[] {
  const value =
    payload[claim] ??
    claim.split('.').reduce<unknown>((holder, key) => (holder as Record<string, unknown> | undefined)?.[key], payload);
  return Array.isArray(value) ? value : String(value ?? '').split(' ');
}
