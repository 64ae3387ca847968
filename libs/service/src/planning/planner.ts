import type { IsoDate } from '@samkjor/domain';
import { loadProblem, type StoredProblem } from '@samkjor/store';
import type { Service } from '../service.ts';

/** Today's and tomorrow's. */
const KEPT_PROBLEMS = 2;

/** What a worker remembers between jobs: the problems that it last saved, since a morning's takes seconds to load. */
export class Planner {
  private readonly problems = new Map<IsoDate, StoredProblem>();
  private readonly turns = new Map<IsoDate, Promise<unknown>>();

  constructor(readonly service: Service) {}

  /** The caller may write to the matrix, so it is forgotten here until `keep` hands back a saved one. */
  async take(date: IsoDate, id: string): Promise<StoredProblem | undefined> {
    const kept = this.problems.get(date);
    this.problems.delete(date);
    const problem = kept?.id === id ? kept.problem : await loadProblem(this.service.db, id);
    return problem && { id, problem };
  }

  keep(date: IsoDate, stored: StoredProblem): void {
    this.problems.delete(date);
    this.problems.set(date, stored);
    for (const old of [...this.problems.keys()].slice(0, -KEPT_PROBLEMS)) this.problems.delete(old);
  }

  /** Runs the work after all that was begun earlier for the date. */
  inTurn<T>(date: IsoDate, work: () => Promise<T>): Promise<T> {
    const result = (this.turns.get(date) ?? Promise.resolve()).then(work);
    const turn = result.catch(() => {}).finally(() => this.turns.get(date) === turn && this.turns.delete(date));
    this.turns.set(date, turn);
    return result;
  }
}
