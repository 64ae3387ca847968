import { parsePlan, Rules } from '@samkjor/domain';
import type { Command } from 'commander';
import { EXIT } from '../exit-codes.ts';
import { readJson, readProblemFile } from '../files.ts';
import { figure } from '../summary.ts';

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('list every rule that a plan breaks')
    .argument('<problem.json>')
    .argument('<plan.json>')
    .action(async (problemPath: string, planPath: string) => {
      const rules = new Rules(await readProblemFile(problemPath));
      const plan = await readJson(planPath, parsePlan);
      const faults = rules.planFaults(plan);
      console.log(
        faults.join('\n') ||
          `The plan keeps every rule: ${figure(plan.served)} served, ${figure(plan.driverSeconds)} s of driver time.`,
      );
      if (faults.length > 0) process.exitCode = EXIT.failed;
    });
}
