/** A task's view of its allowance. */
export interface Clock {
  /** How much of it has been used, from 0 to 1 and beyond, given the task's iterations so far. */
  progress(iterations: number): number;
  /** Whether the whole run is out of time. */
  isLate(): boolean;
}
