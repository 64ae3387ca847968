import type { Fault, MeetingPoint } from '@samkjor/domain';

export type Stop = MeetingPoint & { readonly station?: { readonly id: string; readonly name?: string } };

export interface Stops {
  readonly stops: Stop[];
  /** What was left out or assumed. */
  readonly notes: Fault[];
}
