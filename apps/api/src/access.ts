import { fault, type Fault, joined } from '@samkjor/domain';
import { can, isPerson, Refusal, type Scope, type Viewer } from '@samkjor/service';

/** Who may use an operation at all. Which rows they then see is settled by its use case and by the fields of its type. */
export interface Rule {
  /** Worded as the end of "This is for …". */
  readonly who: Fault;
  readonly allows: (viewer: Viewer) => boolean;
}

export const ANYONE: Rule = { who: fault('ROLES', { roles: 'anyone' }), allows: () => true };
export const SIGNED_IN: Rule = {
  who: fault('ROLES', { roles: 'signedIn' }),
  allows: (viewer) => viewer.role !== 'stranger',
};
export const PEOPLE: Rule = { who: fault('ROLES', { roles: 'people' }), allows: isPerson };
export const ADMINS: Rule = { who: fault('ROLES', { roles: 'admins' }), allows: (viewer) => viewer.role === 'admin' };

/** Admins, and API keys with one of the scopes. */
export function staff(...scopes: Scope[]): Rule {
  return {
    who: fault('ROLES_OR_SCOPES', { owners: 'no', scopes: joined('EITHER', scopes) }),
    allows: (viewer) => can(viewer, ...scopes),
  };
}

/** Participants on their own rows, admins, and API keys with the scope. */
export function ownerOr(scope: Scope): Rule {
  return {
    who: fault('ROLES_OR_SCOPES', { owners: 'yes', scopes: scope }),
    allows: (viewer) => isPerson(viewer) || can(viewer, scope),
  };
}

/** What a viewer is told whom the rule does not allow. */
export function refusalBy({ who }: Rule, viewer: Viewer): Refusal {
  return viewer.role === 'stranger'
    ? new Refusal('UNAUTHENTICATED', fault('NOT_SIGNED_IN'))
    : new Refusal('FORBIDDEN', fault('ONLY_FOR', { who }));
}
