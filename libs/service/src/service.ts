import { type IsoDate, localDateOf, ServiceDay, type Sketch } from '@samkjor/domain';
import type { AddressBook, RegionMap } from '@samkjor/map';
import type { Database, Db } from '@samkjor/store';
import type { TravelOptions } from '@samkjor/travel';
import type { Config } from './config.ts';
import type { Logger } from './log.ts';

const REMEMBERED_DAYS = 1000;

/** What every use case needs. */
export class Service {
  private readonly days = new Map<IsoDate, ServiceDay>();
  private todayAt = { minute: NaN, date: '' };

  constructor(
    readonly database: Database,
    readonly config: Config,
    readonly log: Logger,
    readonly sketches: readonly Sketch[],
    readonly now: () => Date = () => new Date(),
    /** These two change when an admin uploads a map. */
    public map?: RegionMap,
    public addresses?: AddressBook,
  ) {}

  get db(): Db {
    return this.database.db;
  }

  /** In the region's time zone. */
  get today(): IsoDate {
    const minute = Math.floor(this.now().getTime() / 60_000);
    if (minute !== this.todayAt.minute)
      this.todayAt = { minute, date: localDateOf(this.now(), this.config.SAMKJOR_TIME_ZONE) };
    return this.todayAt.date;
  }

  get travel(): TravelOptions {
    const { config, sketches, map } = this;
    return {
      map,
      sketches,
      osrmUrls: { car: config.OSRM_URL, walk: config.OSRM_FOOT_URL, bike: config.OSRM_BIKE_URL },
      osrm: {
        maxTableSize: config.OSRM_MAX_TABLE_SIZE,
        concurrency: config.OSRM_CONCURRENCY,
        maxSnapMetres: config.OSRM_MAX_SNAP_METRES,
      },
    };
  }

  day(date: IsoDate): ServiceDay {
    if (this.days.size > REMEMBERED_DAYS) this.days.clear();
    return this.days.get(date) ?? this.days.set(date, new ServiceDay(date, this.config.SAMKJOR_TIME_ZONE)).get(date)!;
  }

  /** The instant at which the region's clocks show a time on a date. */
  instantOf(date: IsoDate, wallSeconds: number): Date {
    return this.day(date).instantOf(this.day(date).clockOfWall(wallSeconds));
  }

  /** The same installation, with its clock stopped at another time. */
  at(instant: Date): Service {
    return new Service(this.database, this.config, this.log, this.sketches, () => instant, this.map, this.addresses);
  }
}
