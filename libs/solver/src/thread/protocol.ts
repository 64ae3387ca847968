import type { AlnsParameters, OperatorWeights } from '@samkjor/alns';
import type { Problem, Score } from '@samkjor/domain';
import type {
  MasterRequest,
  EntropicDuals,
  Parameters as SolverParameters,
  PricingRequest,
  PricingResult,
  Scales,
  SearchRequest,
} from '@samkjor/rcp';
import type { Car, Floors, Links, MatchTable, SharedMemory } from '@samkjor/routes';

/** A task ends at whichever of `ms` and `iterations` comes first. */
export interface Allowance {
  readonly ms: number;
  readonly iterations: number;
  /** What is left of the whole run, which limits steps that cannot be paused. */
  readonly runMs: number;
}

/** Which of so many threads this is, where they share the rows of a table. */
export interface Portion {
  readonly index: number;
  readonly count: number;
}

/** The steps by which a thread gets to know the problem, in their order. The floors are worked out only for a matrix. */
export interface SetupTasks {
  load(input: { problem: Problem; floorMemory?: SharedMemory }): void;
  /** Both give nothing if they would overrun. */
  findEssentialLegs(input: { portion: Portion; allowance: Allowance }): Map<number, Int32Array> | undefined;
  closeFloors(input: {
    portion: Portion;
    essential: Int32Array[];
    allowance: Allowance;
  }): { haveShortcuts: boolean } | undefined;
  guessFloors(input: { portion: Portion }): void;
  compile(input: { floors?: Floors; mergeKinds: boolean }): void;
  match(input: { portion: Portion; allowance: Allowance }): MatchTable[];
  begin(input: { tables: MatchTable[]; parameters: SolverParameters }): Overview;
}

/** What the main thread needs to know of the compiled problem. */
export interface Overview {
  /** By kind. Passengers whom no driver could take are not counted. */
  readonly driverCounts: Int32Array;
  readonly passengerCounts: Int32Array;
  readonly links: Links;
  readonly scales: Scales;
  /** Whether a search of the routes can prove anything. */
  readonly canProve: boolean;
  /** Those that need no search. */
  readonly bound: Partial<Score>;
}

/** The work on the plan. A task that improves it gives the cars that it changed. */
export interface PlanningTasks {
  fill(input: { seed: number; allowance: Allowance }): Car[];
  solveMaster(input: { request: MasterRequest; allowance: Allowance }): EntropicDuals;
  price(input: { request: PricingRequest; allowance: Allowance }): PricingResult;
  search(input: { request: SearchRequest; allowance: Allowance }): { cars: Car[]; iterations: number };
  /** Goes on where the thread's last call left off. */
  branch(input: {
    duals?: EntropicDuals;
    bound: Score;
    keepsPlan: boolean;
    allowance: Allowance;
  }): Promise<ProofResult>;
  /** The bound on time where nothing else can be proved. Goes on where the thread's last call left off. */
  trivialBound(input: { allowance: Allowance }): ProofResult;
  /** Reports its plans as events. Returns how many iterations it ran. */
  published(input: { parameters: AlnsParameters; seed: number; allowance: Allowance }): Promise<number>;
}

export interface Tasks extends SetupTasks, PlanningTasks {
  /** Reports its plans and bounds as events. */
  arcFlow(input: { problem: Problem; allowance: Allowance }): Promise<void>;
}

export type Input<Name extends keyof Tasks> = Parameters<Tasks[Name]>[0];
export type Output<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

export interface ProofResult {
  readonly cars: Car[];
  readonly bound: Partial<Score>;
  /** How many the plan serves whose bound that is. Absent where it holds for every plan. */
  readonly served?: number;
  readonly isDone: boolean;
}

/** What has happened elsewhere since a thread's last task. */
export interface News {
  /** As `ColumnPool.takeNew` gives them. */
  readonly columns: readonly Int32Array[];
  /** Those of the best plan that have changed. */
  readonly cars: readonly Car[];
}

export type ThreadEvent =
  | { readonly cars: readonly Car[] }
  | { readonly bound: Partial<Score> }
  | { readonly weights: OperatorWeights }
  | { readonly columns: Int32Array };

export interface Request {
  readonly task: keyof Tasks;
  readonly input: unknown;
  readonly news?: News;
}

export type Reply = { readonly result: unknown } | { readonly event: ThreadEvent } | { readonly refusal: string };
