/** Signs of life from one part of a worker. */
export class Pulse {
  private quietSeconds = 0;

  constructor(
    readonly name: string,
    private readonly patienceSeconds: number,
    /** A part that is busy with a job need give no other sign. */
    private readonly isBusy: () => boolean = () => false,
  ) {}

  get isStalled(): boolean {
    return this.quietSeconds >= this.patienceSeconds;
  }

  beat(): void {
    this.quietSeconds = 0;
  }

  /** Seconds are counted rather than read off a clock, so that a long computation in the thread does not pass for a stall. */
  countSecond(): void {
    this.quietSeconds = this.isBusy() ? 0 : this.quietSeconds + 1;
  }
}
