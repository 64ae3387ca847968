import { addDays, type IsoDate } from '@samkjor/domain';
import { loadProblem, publishedPlan, type StoredProblem } from '@samkjor/store';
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

  /** Loads today's and tomorrow's problems, so that the first cancellation after a restart does not wait for that. */
  async warmUp(): Promise<void> {
    const { db, today } = this.service;
    for (const date of [today, addDays(today, 1)])
      await this.inTurn(date, async () => {
        const problemId = (await publishedPlan(db, date))?.problemId;
        const stored = problemId && (await this.take(date, problemId));
        if (stored) this.keep(date, stored);
      });
  }

  /** Runs the work after all that was begun earlier for the date. */
  inTurn<T>(date: IsoDate, work: () => Promise<T>): Promise<T> {
    const result = (this.turns.get(date) ?? Promise.resolve()).then(work);
    const turn = result.catch(() => {}).finally(() => this.turns.get(date) === turn && this.turns.delete(date));
    this.turns.set(date, turn);
    return result;
  }
}
