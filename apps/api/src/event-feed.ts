import { EventEmitter, on } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { NOTICE_TYPES, type Service } from '@samkjor/service';
import { type EventRow, eventsBetween, lastEventNumber } from '@samkjor/store';

const POLL_MS = 200;
/** Follows a participant's id in the name under which only their notices are emitted. */
const NOTICES = ' notices';

/**
 * Hands participants' events to this process's subscribers. It follows the events table rather than listening for
 * notifications, so it sees what any process wrote, and after an outage goes on from where it was.
 */
export class EventFeed {
  private readonly emitter = new EventEmitter().setMaxListeners(0);
  private following?: Promise<bigint>;

  constructor(private readonly service: Service) {}

  /** With `noticesOnly`, without what the others in a car do. */
  async subscribe(participantId: string, noticesOnly: boolean): Promise<AsyncIterableIterator<[EventRow]>> {
    const events = on(this.emitter, noticesOnly ? participantId + NOTICES : participantId) as AsyncIterableIterator<
      [EventRow]
    >;
    try {
      await (this.following ??= this.start());
      return events;
    } catch (error) {
      this.following = undefined;
      await events.return?.();
      throw error;
    }
  }

  private emit(event: EventRow): void {
    this.emitter.emit(event.participantId!, event);
    if (event.type.startsWith(NOTICE_TYPES)) this.emitter.emit(event.participantId + NOTICES, event);
  }

  private async start(): Promise<bigint> {
    const seen = await lastEventNumber(this.service.db);
    void this.follow(seen);
    return seen;
  }

  private async follow(seen: bigint): Promise<void> {
    const subscribers = (): string[] =>
      this.emitter
        .eventNames()
        .map((name) => String(name).replace(NOTICES, ''))
        .filter((name) => name !== 'error');
    while (subscribers().length > 0) {
      try {
        const last = await lastEventNumber(this.service.db);
        for (const event of last > seen ? await eventsBetween(this.service.db, seen, last, subscribers()) : [])
          this.emit(event);
        if (last > seen) seen = last;
      } catch (error) {
        this.service.log.debug({ error }, 'events could not be read');
      }
      await sleep(POLL_MS, undefined, { ref: false });
    }
    this.following = undefined;
  }
}
