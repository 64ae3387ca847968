import type { Fault } from '@samkjor/domain';
import type { Composed } from './compose.ts';

export interface Failure {
  readonly fault: Fault;
  /** Trying again would not help. */
  readonly isFinal: boolean;
  readonly retryAfterSeconds?: number;
}

/** Takes messages to people by one channel. */
export interface Carrier {
  readonly atOnce: number;
  /** Resolves with nothing once the message has been taken. */
  send(composed: Composed): Promise<Failure | undefined>;
  close?(): void;
}
