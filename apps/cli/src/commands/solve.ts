import { readProblem, Rules } from '@samkjor/domain';
import type { Command } from 'commander';
import { interruption } from '../exit-codes.ts';
import { readJson, requireWritable, writeOutput } from '../files.ts';
import { addSolverFlags, type SolverFlags, solveWithProgress } from '../solver-flags.ts';
import { summary } from '../summary.ts';

export function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .description('plan a problem file')
    .argument('<problem.json>')
    .option('--out <plan.json>', 'where to write the plan (default: a summary on a terminal, JSON into a pipe)');
  addSolverFlags(command).action(async (path: string, flags: SolverFlags & { out?: string }) => {
    await requireWritable(flags.out, [path]);
    const { problem, warnings } = await readJson(path, readProblem);
    const solved = await solveWithProgress(problem, flags, 0, interruption());
    const plan = { ...solved.plan, warnings: [...warnings, ...solved.plan.warnings] };
    if (flags.out || !process.stdout.isTTY) await writeOutput(flags.out, `${JSON.stringify(plan)}\n`);
    if (flags.out || process.stdout.isTTY) console.log(summary(new Rules(problem), plan, solved.elapsedSeconds));
  });
}
