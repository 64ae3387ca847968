import { fault, type Problem } from '@samkjor/domain';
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

/** Plans a problem in worker threads. The plan has passed the rule check, and has a bound. */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Solved> {
  let end = (): void => {};
  const ended = new Promise<void>((resolve) => (end = resolve));
  const run = new Run(problem, options, end);
  const ticker = setInterval(() => options.onProgress?.(run.progress), PROGRESS_EVERY_MS);
  const overrun = (): void => {
    if ([...run.threads].some((thread) => thread.task)) {
      run.warn(fault('SOLVER_OVERRAN'));
    }
    end();
  };
  const watchdog = run.msLeft < Infinity ? setTimeout(overrun, Math.max(0, run.msLeft) + GRACE_MS) : undefined;
  options.signal?.addEventListener('abort', end);
  try {
    if (!run.incumbent.isOptimal && !options.signal?.aborted)
      await Promise.race([STRATEGIES[options.preset ?? 'default'](run), ended]);
  } finally {
    run.isStopped = true;
    clearInterval(ticker);
    clearTimeout(watchdog);
    options.signal?.removeEventListener('abort', end);
    await Promise.all([...run.threads].map((thread) => thread.stop()));
  }
  if (options.signal?.aborted) run.warn(fault('RUN_INTERRUPTED'));
  const plan = run.incumbent.plan([...run.warnings.keys()]);
  options.onProgress?.(run.progress);
  return {
    plan,
    warningFaults: [...run.warnings.values()],
    elapsedSeconds: run.progress.elapsedSeconds,
    iterations: run.iterations,
    weights: run.weights,
  };
}
