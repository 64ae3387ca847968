import { fault, type Fault } from '@samkjor/domain';
import { decodeJwt, errors } from 'jose';
import { Refusal } from '../errors.ts';
import type { Service } from '../service.ts';
import { ADMIN_SESSION_PREFIX, personOfAdminSession } from './admins.ts';
import { API_KEY_PREFIX, systemOfKey } from './api-keys.ts';
import { LOCAL_ISSUER, LocalTokens } from './local-tokens.ts';
import { OidcTokens } from './oidc.ts';
import { personOfSession, SESSION_PREFIX } from './sessions.ts';
import type { Person, Viewer } from './viewer.ts';

const REMEMBERED_TOKENS = 5000;
const REMEMBERED_MS = 30_000;

/** Tells who is asking from their Authorization header. */
export class SignIn {
  readonly issuers: readonly OidcTokens[];
  /** Checking a signature costs as much as answering a small query, so a good token is remembered for a while. */
  private readonly verified = new Map<string, { person: Person; untilMs: number }>();

  private constructor(
    private readonly service: Service,
    private readonly local: LocalTokens,
  ) {
    this.issuers = service.config.providers.map((provider) => new OidcTokens(service, provider));
  }

  static async open(service: Service): Promise<SignIn> {
    return new SignIn(service, await LocalTokens.open(service.db));
  }

  /** Without the header, a stranger. A credential that does not hold is refused. */
  async viewerOf(authorization: string | undefined): Promise<Viewer> {
    if (!authorization) return { role: 'stranger' };
    const credential = /^Bearer +(\S+) *$/i.exec(authorization)?.[1];
    if (!credential) throw new Refusal('UNAUTHENTICATED', fault('MALFORMED_AUTHORIZATION'));
    if (credential.startsWith(API_KEY_PREFIX)) {
      const system = await systemOfKey(this.service.db, credential);
      if (!system) throw new Refusal('UNAUTHENTICATED', fault('UNKNOWN_KEY'));
      return system;
    }
    if (credential.startsWith(SESSION_PREFIX)) return personOfSession(this.service, credential);
    if (credential.startsWith(ADMIN_SESSION_PREFIX)) return personOfAdminSession(this.service, credential);
    const now = this.service.now();
    const known = this.verified.get(credential);
    if (known && now.getTime() < known.untilMs) return known.person;
    try {
      const { iss } = decodeJwt(credential);
      const tokens = iss === LOCAL_ISSUER ? this.local : this.issuers.find(({ provider }) => provider.ISSUER === iss);
      if (!tokens) throw new Refusal('UNAUTHENTICATED', fault('TOKEN_CLAIM_REFUSED', { claim: 'iss' }));
      const person = await tokens.verify(credential, now);
      if (this.verified.size >= REMEMBERED_TOKENS) this.verified.clear();
      this.verified.set(credential, {
        person,
        untilMs: Math.min(person.expiresAt!.getTime(), now.getTime() + REMEMBERED_MS),
      });
      return person;
    } catch (error) {
      throw error instanceof errors.JOSEError ? new Refusal('UNAUTHENTICATED', faultOfToken(error)) : error;
    }
  }
}

function faultOfToken(error: errors.JOSEError): Fault {
  if (error instanceof errors.JWTExpired) return fault('TOKEN_EXPIRED');
  return error instanceof errors.JWTClaimValidationFailed
    ? fault('TOKEN_CLAIM_REFUSED', { claim: error.claim })
    : fault('TOKEN_INVALID');
}
