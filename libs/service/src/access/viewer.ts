export const SCOPES = [
  'TRIPS_READ',
  'TRIPS_WRITE',
  'PLANS_READ',
  'PLANS_WRITE',
  'HISTORY_READ',
  'STATISTICS_READ',
  'MEETING_POINTS_WRITE',
] as const;
export type Scope = (typeof SCOPES)[number];

export interface Person {
  readonly role: 'participant' | 'admin';
  readonly subject: string;
  /** What the same person was known as before their provider's claim was chosen. */
  readonly formerSubject?: string;
  readonly name?: string;
  /** An address that is known to be theirs. */
  readonly email?: string;
  readonly expiresAt?: Date;
  /** Only such a newcomer is held to who may join. An operator's token lets anybody in. */
  readonly isFromProvider?: boolean;
  /** Where they came with the token of one. Their subject is then their participant's id. */
  readonly session?: { readonly id: string; readonly participantId: string };
  /** The hash of the token of an admin who was invited. Their subject is their address. */
  readonly adminSession?: string;
}

export interface System {
  readonly role: 'system';
  readonly keyId: string;
  readonly name: string;
  readonly scopes: readonly string[];
}

/** Who is asking. */
export type Viewer = Person | System | { readonly role: 'stranger' };

/** Whoever runs the command line has the database, and so may do anything. */
export const OPERATOR: Person = { role: 'admin', subject: 'command line' };

export function isPerson(viewer: Viewer): viewer is Person {
  return viewer.role === 'participant' || viewer.role === 'admin';
}

/** Whether the viewer is an admin, or has any of the scopes. */
export function can(viewer: Viewer, ...scopes: readonly Scope[]): boolean {
  return viewer.role === 'admin' || (viewer.role === 'system' && scopes.some((scope) => viewer.scopes.includes(scope)));
}

/** The former comes first, as that is whose trips an older app has shown them. */
export function subjectsOf({ subject, formerSubject }: Person): string[] {
  return formerSubject ? [formerSubject, subject] : [subject];
}
