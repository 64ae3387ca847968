import {
  type Actor,
  can,
  isPerson,
  participantOf,
  type Person,
  readSettings,
  type Registration,
  type Scope,
  type Service,
  type Settings,
  type Viewer,
} from '@samkjor/service';
import type { ParticipantRow, TripRow } from '@samkjor/store';
import type { EventFeed } from './event-feed.ts';
import type { Lookups } from './lookups.ts';

/** The network address that a request comes from. */
export interface Caller {
  /** Refuses when it has had too many codes mailed. */
  countCode(): Promise<void>;
}

/** One request, or one subscription. */
export class Context {
  private own?: Promise<ParticipantRow>;
  private currentSettings?: Promise<Settings>;

  constructor(
    readonly service: Service,
    readonly viewer: Viewer,
    readonly caller: Caller,
    readonly feed: EventFeed,
    readonly find: Lookups,
    readonly register: (registration: Registration) => Promise<TripRow>,
  ) {}

  /** The participant who is asking. A system is nobody. */
  async self(): Promise<ParticipantRow | undefined> {
    const { viewer } = this;
    if (!isPerson(viewer)) return undefined;
    return (this.own ??= this.lookUp(viewer).then((known) => known ?? participantOf(this.service, viewer)));
  }

  /** After a change that may have made them another participant. */
  forgetSelf(): void {
    this.own = undefined;
  }

  /** The usual cases, in which requests can share a query. */
  private async lookUp({ session, subject, formerSubject }: Person): Promise<ParticipantRow | undefined> {
    if (session) return this.find.participant(session.participantId);
    return formerSubject ? undefined : this.find.participantOfSubject(subject);
  }

  async actor(): Promise<Actor> {
    const self = await this.self();
    // The change may bring them back.
    if (self?.erasedAt) this.forgetSelf();
    return { viewer: this.viewer, participantId: self?.id, isErased: Boolean(self?.erasedAt) };
  }

  /** Whether the viewer is that participant, or may see everybody's by one of the scopes. */
  async sees(participantId: string, ...scopes: Scope[]): Promise<boolean> {
    return can(this.viewer, ...scopes) || (await this.self())?.id === participantId;
  }

  /** A trip, if the viewer may see it. */
  async visibleTrip(id: string | null | undefined): Promise<TripRow | undefined> {
    const trip = await this.find.trip(id);
    return trip && (await this.sees(trip.participantId, 'TRIPS_READ')) ? trip : undefined;
  }

  settings(): Promise<Settings> {
    return (this.currentSettings ??= readSettings(this.service.db));
  }
}
