import { can, isPerson, Refusal, type Scope, type Viewer } from '@samkjor/service';

/** Who may use an operation at all. Which rows they then see is settled by its use case and by the fields of its type. */
export interface Rule {
  readonly who: string;
  readonly allows: (viewer: Viewer) => boolean;
}

export const ANYONE: Rule = { who: 'anyone', allows: () => true };
export const SIGNED_IN: Rule = { who: 'anyone signed in', allows: (viewer) => viewer.role !== 'stranger' };
export const PEOPLE: Rule = { who: 'participants and admins', allows: isPerson };
export const ADMINS: Rule = { who: 'admins', allows: (viewer) => viewer.role === 'admin' };

export function staff(...scopes: Scope[]): Rule {
  return { who: `admins, and API keys with ${scopes.join(' or ')}`, allows: (viewer) => can(viewer, ...scopes) };
}

export function ownerOr(scope: Scope): Rule {
  return {
    who: `participants (their own), ${staff(scope).who}`,
    allows: (viewer) => isPerson(viewer) || can(viewer, scope),
  };
}

export function enforce(rule: Rule, viewer: Viewer): void {
  if (rule.allows(viewer)) return;
  throw viewer.role === 'stranger'
    ? new Refusal('UNAUTHENTICATED', 'Sign in: send a token or an API key as "Authorization: Bearer …".')
    : new Refusal('FORBIDDEN', `This is for ${rule.who}.`);
}
