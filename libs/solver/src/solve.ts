import { setImmediate as pause } from 'node:timers/promises';
import { fault, InputError, isWholeDay, type Problem } from '@samkjor/domain';
import type { Preset, Solved, SolveOptions } from './options.ts';
import { arcFlowPreset } from './presets/arc-flow.ts';
import { defaultPreset } from './presets/default.ts';
import { publishedPreset } from './presets/published.ts';
import { Run } from './run.ts';

const STRATEGIES: Record<Preset, (run: Run) => Promise<void>> = {
  default: defaultPreset,
  published: publishedPreset,
  'arc-flow': arcFlowPreset,
};

/** How long past the deadline a thread may take to hand in its work. */
const GRACE_MS = 400;
const PROGRESS_EVERY_MS = 200;
const REASONS_SLICE_MS = 10;

/** Plans a problem in worker threads. The plan has passed the rule check, and has a bound. */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Solved> {
  const { preset = 'default' } = options;
  if (preset !== 'default' && isWholeDay(problem))
    throw new InputError(
      `The ${preset} preset cannot plan a whole day, with people's ways or departure windows. Use the default preset.`,
    );
  let end = (): void => {};
  const ended = new Promise<void>((resolve) => (end = resolve));
  const run = new Run(problem, options, end);
  const ticker = setInterval(() => options.onProgress?.(run.progress), PROGRESS_EVERY_MS);
  const callOffWatchdog = watch(run, end);
  options.signal?.addEventListener('abort', end);
  const explained = explainAhead(run);
  try {
    if (!run.isCloseEnough && !options.signal?.aborted) await Promise.race([STRATEGIES[preset](run), ended]);
  } finally {
    run.isStopped = true;
    clearInterval(ticker);
    callOffWatchdog();
    options.signal?.removeEventListener('abort', end);
    await Promise.all([...run.threads].map((thread) => thread.stop()));
  }
  await explained;
  if (options.signal?.aborted) run.warn(fault('RUN_INTERRUPTED'));
  const plan = run.plan();
  options.onProgress?.(run.progress);
  return {
    plan,
    warningFaults: [...run.warnings.values()],
    elapsedSeconds: run.progress.elapsedSeconds,
    iterations: run.iterations,
    weights: run.weights,
  };
}

/** Works out why each passenger would have no ride while the threads search, so that it adds nothing to the end of the run. */
async function explainAhead(run: Run): Promise<void> {
  let pausedAt = -Infinity;
  for (const passenger of run.problem.passengers) {
    if (performance.now() - pausedAt > REASONS_SLICE_MS) {
      await pause();
      pausedAt = performance.now();
    }
    if (run.isStopped) return;
    run.incumbent.rules.reasonOf(passenger);
  }
}

/** Ends a run whose threads overrun its deadline, which may move. Returns the function that calls this off. */
function watch(run: Run, end: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  const wait = (limitSeconds: number): void => {
    timer = setTimeout(
      () => {
        const { timeLimitSeconds } = run.progress;
        if (timeLimitSeconds > limitSeconds) return wait(timeLimitSeconds);
        if ([...run.threads].some((thread) => thread.task)) run.warn(fault('SOLVER_OVERRAN'));
        end();
      },
      Math.max(0, run.msLeft) + GRACE_MS,
    );
  };
  if (run.isTimed) wait(run.progress.timeLimitSeconds);
  return () => clearTimeout(timer);
}
