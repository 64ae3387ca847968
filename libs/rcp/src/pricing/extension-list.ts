const SPAN = 2 ** 20;
/** Below this, sorting in place beats a call to the native sort. */
const SHORT_LIST = 24;

/** Passengers who could join a set, each with the relaxed time of the set with them. */
export class ExtensionList {
  length = 0;
  readonly kinds: Int32Array;
  readonly relaxedTimes: Int32Array;
  /** 1 where that time may include waiting. */
  readonly waits: Uint8Array;
  /** Until `sort`: a rank and an offset, packed so that a plain numeric sort orders by rank; and by offset, what was pushed. */
  private readonly keys: Float64Array;
  private readonly pushed: Int32Array;

  constructor(capacity: number) {
    this.kinds = new Int32Array(capacity);
    this.relaxedTimes = new Int32Array(capacity);
    this.waits = new Uint8Array(capacity);
    this.keys = new Float64Array(capacity);
    this.pushed = new Int32Array(2 * capacity);
  }

  /** It is not in the list until `sort`. Only the whole part of `rank` counts. */
  push(kind: number, relaxedTime: number, waits: boolean, rank: number): void {
    const offset = this.length++;
    this.keys[offset] = Math.floor(rank) * SPAN + offset;
    this.pushed[2 * offset] = kind;
    this.pushed[2 * offset + 1] = 2 * relaxedTime + (waits ? 1 : 0);
  }

  /** By rising rank. Only the first `most` are kept. */
  sort(most = this.length): void {
    const { keys, pushed } = this;
    if (this.length > SHORT_LIST) keys.subarray(0, this.length).sort();
    else this.sortInPlace();
    this.length = Math.min(most, this.length);
    for (let i = 0; i < this.length; i++) {
      const offset = (keys[i] - Math.floor(keys[i] / SPAN) * SPAN) | 0;
      this.kinds[i] = pushed[2 * offset];
      this.relaxedTimes[i] = pushed[2 * offset + 1] >> 1;
      this.waits[i] = pushed[2 * offset + 1] & 1;
    }
  }

  private sortInPlace(): void {
    const { keys } = this;
    for (let i = 1; i < this.length; i++) {
      const key = keys[i];
      let at = i;
      for (; at > 0 && keys[at - 1] > key; at--) keys[at] = keys[at - 1];
      keys[at] = key;
    }
  }
}
