import type { CompiledProblem } from '@samkjor/routes';

/** The unserved passengers of a stint, as one list and by kind. */
export class WaitingList {
  readonly all: number[] = [];
  readonly byKind: number[][];
  private readonly waits: Uint8Array;

  constructor(
    private readonly problem: CompiledProblem,
    passengers: readonly number[],
  ) {
    this.byKind = problem.passengers.members.map(() => []);
    this.waits = new Uint8Array(problem.passengers.of.length);
    for (const passenger of passengers) this.set(passenger, true);
  }

  set(passenger: number, waits: boolean): void {
    if (this.waits[passenger] === Number(waits)) return;
    this.waits[passenger] = Number(waits);
    for (const list of [this.all, this.byKind[this.problem.passengers.of[passenger]]]) {
      if (waits) list.push(passenger);
      else list.splice(list.lastIndexOf(passenger), 1);
    }
  }
}
