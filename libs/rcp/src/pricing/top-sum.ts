import { MAX_SEATS } from '@samkjor/routes';

/** The sum of the few largest positive numbers added. */
export class TopSum {
  sum = 0;
  private readonly largest = new Float64Array(MAX_SEATS);
  private last = -1;

  reset(count: number): void {
    this.sum = 0;
    this.last = count - 1;
    for (let i = 0; i < count; i++) this.largest[i] = 0;
  }

  /** The largest sum in which this value, which has been added, is one of the few. */
  sumWith(value: number): number {
    return this.sum - Math.max(0, this.largest[this.last] - value);
  }

  add(value: number): void {
    const { largest } = this;
    let at = this.last;
    if (at < 0 || value <= largest[at]) return;
    this.sum += value - largest[at];
    for (; at > 0 && largest[at - 1] < value; at--) largest[at] = largest[at - 1];
    largest[at] = value;
  }
}
