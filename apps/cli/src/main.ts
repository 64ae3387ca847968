#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { packageUrl } from '@samkjor/domain';
import { Command, CommanderError } from 'commander';
import { addCheck } from './commands/check.ts';
import { addGenerate } from './commands/generate.ts';
import { addPlan } from './commands/plan.ts';
import { addService } from './commands/service.ts';
import { addSolve } from './commands/solve.ts';
import { addStudy } from './commands/study.ts';
import { addTemplate } from './commands/template.ts';
import { EXIT } from './exit-codes.ts';

/** The exit code for each error whose message says it all. By name, as some are of libraries that are loaded late. */
const FORESEEN: Record<string, number> = {
  InputError: EXIT.badInput,
  Refusal: EXIT.badInput,
  RunError: EXIT.failed,
  Outage: EXIT.failed,
};

const { version, description } = JSON.parse(readFileSync(packageUrl('package.json'), 'utf8')) as Record<string, string>;
const program = new Command('samkjor')
  .description(description)
  .version(version)
  .exitOverride()
  .showHelpAfterError('Add --help to see what is possible.');
for (const add of [addSolve, addPlan, addCheck, addTemplate, addService, addGenerate, addStudy]) add(program);

// A reader such as `head` may close the pipe once it has enough.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? EXIT.done : EXIT.failed),
);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  } else if (error instanceof Error && error.name in FORESEEN) {
    console.error(`samkjor: ${error.message}`);
    process.exitCode = FORESEEN[error.name];
  } else {
    throw error;
  }
}
