import type { Car } from '@samkjor/routes';
import type { Incumbent } from './incumbent.ts';
import type { SolverThread } from './solver-thread.ts';
import type { Input, Output, PlanningTasks } from './thread/protocol.ts';

/** Lines of work that share the threads. */
export type Lane = 'bounds' | 'search';

/** A thread at one lane's disposal. */
export interface Turn {
  readonly thread: SolverThread;
  /** The plan that the thread has in hand. */
  readonly cars: readonly Car[];
  call<Name extends keyof PlanningTasks>(task: Name, input: Input<Name>): Promise<Output<Name>>;
}

interface Member {
  readonly thread: SolverThread;
  isBusy: boolean;
  /** The plan as it last heard of it, and the columns that it has yet to hear of. */
  cars: readonly Car[];
  readonly columns: Int32Array[];
}

interface Claim {
  readonly lane: Lane;
  readonly thread?: SolverThread;
  readonly grant: (member: Member) => void;
  readonly refuse: (error: Error) => void;
}

/**
 * Threads that are ready for any task, as each has the whole problem, and copies of the best plan and of the column pool
 * that are brought up to date before a task. A free thread goes to the lane that has had least for its weight.
 */
export class Crew {
  readonly weights: Record<Lane, number> = { bounds: 1, search: 1 };
  private readonly members = new Set<Member>();
  private readonly claims: Claim[] = [];
  private readonly used: Record<Lane, number> = { bounds: 0, search: 0 };
  private readonly alone: readonly Car[];

  /** Without a `clock` every task counts the same, so that one thread takes them in the same order in every run. */
  constructor(
    private readonly incumbent: Incumbent,
    private readonly replacement: () => Promise<SolverThread>,
    private readonly clock?: () => number,
  ) {
    this.alone = incumbent.cars;
  }

  get size(): number {
    return this.members.size;
  }

  add(thread: SolverThread): void {
    const member: Member = { thread, isBusy: false, cars: this.alone, columns: [] };
    thread.onColumns = (batch) => this.members.forEach((other) => other !== member && other.columns.push(batch));
    this.members.add(member);
  }

  /** Waits for a free thread, or for the given one. If the work fails, another thread takes that one's place. */
  async take<T>(lane: Lane, work: (turn: Turn) => Promise<T>, thread?: SolverThread): Promise<T> {
    const member = await new Promise<Member>((grant, refuse) => {
      this.claims.push({ lane, thread, grant, refuse });
      this.dispatchSoon();
    });
    const startedAt = this.clock?.() ?? 0;
    try {
      return await work(this.turnOf(member));
    } catch (error) {
      await this.replace(member);
      throw error;
    } finally {
      this.used[lane] += ((this.clock?.() ?? 1) - startedAt) / this.weights[lane];
      member.isBusy = false;
      this.dispatchSoon();
    }
  }

  /** Forgets what the lanes have had so far. */
  resetUsage(): void {
    this.used.bounds = this.used.search = 0;
  }

  private turnOf(member: Member): Turn {
    const { thread, cars: known } = member;
    const cars = (member.cars = this.incumbent.cars);
    const news = { columns: member.columns.splice(0), cars: cars.filter((car, driver) => car !== known[driver]) };
    return { thread, cars, call: (task, input) => thread.call(task, input, news) };
  }

  /** A lane whose task has just ended gets the chance to ask for its next. */
  private dispatchSoon(): void {
    setImmediate(() => {
      for (const claim of this.claims.toSorted((a, b) => this.used[a.lane] - this.used[b.lane])) {
        const able = [...this.members].filter(({ thread }) => (claim.thread ?? thread) === thread);
        const free = able.find(({ isBusy }) => !isBusy);
        if (!free && able.length > 0) continue;
        this.claims.splice(this.claims.indexOf(claim), 1);
        if (free) free.isBusy = true;
        if (free) claim.grant(free);
        else claim.refuse(new Error('its thread has ended'));
      }
    });
  }

  private async replace(member: Member): Promise<void> {
    try {
      await member.thread.stop();
      this.add(await this.replacement());
    } catch {
      // The run has ended, or goes on with fewer threads. The failure that led here is reported.
    } finally {
      this.members.delete(member);
    }
  }
}
