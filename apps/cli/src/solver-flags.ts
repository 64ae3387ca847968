import { InputError, type Problem } from '@samkjor/domain';
import {
  ALNS_PARAMETER_NAMES,
  alnsParameters,
  MAX_THREADS,
  MAX_TIME_LIMIT_SECONDS,
  type Preset,
  PRESETS,
  solve,
  type Solved,
} from '@samkjor/solver';
import { type Command, Option } from 'commander';
import { assignments, numberIn, wholeIn } from './arguments.ts';
import { StatusLine } from './status-line.ts';
import { figure, gapText } from './summary.ts';

export interface SolverFlags {
  readonly timeLimit?: number;
  readonly gap?: number;
  readonly iterations?: number;
  readonly seed?: number;
  readonly threads?: number;
  readonly preset: Preset;
  readonly set?: Record<string, unknown>;
}

export function addSolverFlags(command: Command): Command {
  return command
    .option(
      '--time-limit <seconds>',
      'from reading to writing (default: a minute for each 3,600 trips and at least 10 s, and up to ten times that while people are still being seated)',
      numberIn(0.1, MAX_TIME_LIMIT_SECONDS),
    )
    .option(
      '--gap <percent>',
      'stop once the plan is proved this close to the best, in both passengers and driver time',
      numberIn(0, 100),
    )
    .option(
      '--iterations <n>',
      'stop after this many; with --threads 1 and no time limit, a seed always gives the same plan',
      wholeIn(0, 1e12),
    )
    .option('--seed <n>', 'of the random choices (default: 1)', wholeIn(0, Number.MAX_SAFE_INTEGER))
    .option('--threads <n>', '(default: one for each core, up to 8)', wholeIn(1, MAX_THREADS))
    .addOption(new Option('--preset <name>', 'the method').choices(PRESETS).default('default'))
    .option('--set <name=value>', `a parameter of --preset published: ${ALNS_PARAMETER_NAMES.join(', ')}`, assignments)
    .hook('preAction', () => {
      const { set, preset } = command.opts<SolverFlags>();
      if (set && preset !== 'published')
        throw new InputError('--set changes the published method, so it needs --preset published');
      alnsParameters(set);
    });
}

export async function solveWithProgress(
  problem: Problem,
  flags: SolverFlags,
  startedAt: number,
  signal: AbortSignal,
): Promise<Solved> {
  const status = new StatusLine();
  try {
    return await solve(problem, {
      ...flags,
      timeLimitSeconds: flags.timeLimit,
      gap: flags.gap === undefined ? undefined : flags.gap / 100,
      parameters: flags.set,
      startedAt,
      signal,
      onProgress: (now) =>
        status.show(
          `${figure(now.elapsedSeconds)}${now.timeLimitSeconds < Infinity ? `/${now.timeLimitSeconds}` : ''} s: ${figure(now.served)} served (at most ${figure(now.bound.served)}), ` +
            `${figure(now.driverSeconds / 60)} driver minutes, gap ${gapText(now, now.bound)}`,
        ),
    });
  } finally {
    status.clear();
  }
}
