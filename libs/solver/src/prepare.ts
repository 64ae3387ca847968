import { MasterRows } from '@samkjor/rcp';
import { FloorBuilder, type Floors, type SharedMemory } from '@samkjor/routes';
import type { Context } from './context.ts';
import { Crew } from './crew.ts';
import type { DefaultParameters } from './default/parameters.ts';
import type { Run } from './run.ts';
import type { SolverThread } from './solver-thread.ts';
import type { Input, Output, Portion, SetupTasks } from './thread/protocol.ts';

export interface Preparation {
  readonly threads: number;
  readonly mergeKinds: boolean;
  readonly parameters: DefaultParameters;
}

/** Starts threads, and has them prepare the problem together. */
export async function prepare(run: Run, { threads: count, mergeKinds, parameters }: Preparation): Promise<Context> {
  const { problem } = run;
  const { floorsShare, matchingShare } = parameters.schedule;
  const threads = Array.from({ length: count }, () => run.startThread());
  const floorMemory = problem.travel.kind === 'matrix' ? FloorBuilder.memoryFor(problem.travel) : undefined;
  await onAll(threads, 'load', () => ({ problem, floorMemory }));
  const floors = floorMemory && (await findFloors(run, threads, floorMemory, floorsShare));
  await onAll(threads, 'compile', () => ({ floors, mergeKinds }));
  const allowance = run.allow(matchingShare * run.msLeft, Infinity);
  const tables = (await onAll(threads, 'match', (portion) => ({ portion, allowance }))).flat();
  const [{ driverCounts, passengerCounts, links, scales, canProve, bound }] = await onAll(threads, 'begin', () => ({
    tables,
    parameters,
  }));
  run.tighten(bound);

  const replacement = async (): Promise<SolverThread> => {
    const thread = run.startThread();
    await thread.call('load', { problem });
    await thread.call('compile', { floors, mergeKinds });
    await thread.call('begin', { tables, parameters });
    return thread;
  };
  const crew = new Crew(run.incumbent, replacement, run.isTimed ? () => performance.now() : undefined);
  for (const thread of threads) crew.add(thread);
  return { run, crew, masterRows: new MasterRows(driverCounts, passengerCounts, links), scales, canProve, parameters };
}

async function findFloors(
  run: Run,
  threads: readonly SolverThread[],
  memory: SharedMemory,
  share: number,
): Promise<Floors> {
  const closed = await close(run, threads, share);
  if (!closed) await onAll(threads, 'guessFloors', (portion) => ({ portion }));
  return { memory, areCertain: closed !== undefined, haveShortcuts: closed?.haveShortcuts ?? false };
}

/** Gives nothing if either step would take more than a share of the time that is left. */
async function close(run: Run, threads: readonly SolverThread[], share: number): Promise<Output<'closeFloors'>> {
  const first = run.allow(share * run.msLeft, Infinity);
  const found = await onAll(threads, 'findEssentialLegs', (portion) => ({ portion, allowance: first }));
  if (found.includes(undefined)) return undefined;
  const byRow = new Map(found.flatMap((rows) => [...rows!]));
  const essential = run.problem.locations.map((_, row) => byRow.get(row)!);
  const allowance = run.allow(share * run.msLeft, Infinity);
  const closed = await onAll(threads, 'closeFloors', (portion) => ({ portion, essential, allowance }));
  return closed.includes(undefined) ? undefined : { haveShortcuts: closed.some((rows) => rows!.haveShortcuts) };
}

function onAll<Name extends keyof SetupTasks>(
  threads: readonly SolverThread[],
  task: Name,
  inputFor: (portion: Portion) => Input<Name>,
): Promise<Output<Name>[]> {
  return Promise.all(threads.map((thread, index) => thread.call(task, inputFor({ index, count: threads.length }))));
}
