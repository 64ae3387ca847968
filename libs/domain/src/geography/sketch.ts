import type { MeetingPoint } from '../trips/trip.ts';

/** A region's main roads, roughly. Each link runs both ways. */
export interface Sketch {
  readonly name: string;
  readonly places: readonly MeetingPoint[];
  readonly links: readonly {
    readonly from: string;
    readonly to: string;
    readonly metres: number;
    readonly seconds: number;
  }[];
}
