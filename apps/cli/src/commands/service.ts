import { CSV_DIALECTS } from '@samkjor/exchange';
import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import { boundingBox, isoDate, numberIn, wholeIn } from '../arguments.ts';
import { addAddressFlags, addMapFlag } from '../map-flags.ts';
import type { Serving } from '../running/serve.ts';
import { addTripFileFlags } from '../trip-file-flags.ts';

// The server's libraries take a second to load, which the commands without a database should not wait for.
const serving = (): Promise<typeof import('../running/serve.ts')> => import('../running/serve.ts');
const operator = (): Promise<typeof import('../running/operator.ts')> => import('../running/operator.ts');
const imports = (): Promise<typeof import('../running/imports.ts')> => import('../running/imports.ts');
const backups = (): Promise<typeof import('../running/backups.ts')> => import('../running/backups.ts');

const WORKER_PORT = 4001;

function subject(text: string): string {
  if (!/^\P{Cc}{1,255}$/u.test(text)) throw new InvalidArgumentError('It must be from 1 to 255 printable characters.');
  return text;
}

function installationCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option('--data <folder>', 'of the embedded database, which DATABASE_URL replaces', '.samkjor');
}

/** The commands that work on an installation. */
export function addService(program: Command): void {
  for (const add of [addServers, addToken, addImport, addExport, addBackup]) add(program);
}

function addServers(program: Command): void {
  const listening = (name: string, description: string, port: string): Command =>
    installationCommand(program, name, description)
      .option('--port <n>', port, wholeIn(0, 65_535))
      .option('--host <address>', 'to listen on (default: SAMKJOR_HOST, or 127.0.0.1)');

  addAddressFlags(listening('serve', 'run the API, the web apps and a worker', '(default: PORT, or 4000)'))
    .addOption(
      new Option('--demo', 'load and plan made-up commuters on the map or on Sotra, the first time').conflicts(
        'apiOnly',
      ),
    )
    .option('--api-only', 'leave the jobs to `samkjor worker`')
    .action(async (flags: Serving & { apiOnly?: boolean }, own: Command) => {
      const isDataGiven = own.getOptionValueSource('data') !== 'default';
      await (await serving()).serve({ ...flags, isDataGiven, api: true, worker: !flags.apiOnly });
    });

  addMapFlag(
    listening('worker', 'run the jobs and the daily schedule', `for health and metrics (default: ${WORKER_PORT})`),
  ).action(async (flags: Serving) =>
    (await serving()).serve({ ...flags, port: flags.port ?? WORKER_PORT, api: false, worker: true }),
  );
}

function addToken(program: Command): void {
  installationCommand(program, 'token', 'print a bearer token for an installation, whether or not it is running')
    .addOption(new Option('--role <role>').choices(['admin', 'participant']).makeOptionMandatory())
    .requiredOption('--subject <id>', 'whom it stands for', subject)
    .option('--name <name>', 'for their profile, if they are new', subject)
    .option('--days <n>', 'until it expires', numberIn(0, 3650), 30)
    .action(async (flags) => (await operator()).printToken(flags));
}

function addImport(program: Command): void {
  const command = installationCommand(program, 'import', 'import a file into an installation; importing again updates');
  addTripFileFlags(addAddressFlags(command), 'they become commutes')
    .addArgument(new Argument('<what>').choices(['trips', 'meeting-points']))
    .argument('[file]', "without one, the map's meeting points")
    .option('--dry-run', 'say what it would add, change and cancel, but store nothing')
    .option('--sender <name>', 'whose ids a trip file has (default: import)')
    .option('--skip-bad-rows', 'store the good trips even if others are bad')
    .option('--save-columns', "keep the mapping for the sender's later trip files with these headers")
    .option('--bbox <west,south,east,north>', 'take only the meeting points within', boundingBox)
    .action(async (what, path, flags) => (await imports()).importFile(what, path, flags));

  installationCommand(program, 'undo-import', 'take back an import of trips')
    .argument('[id]', 'without one, the last imports are listed')
    .action(async (id, flags) => (await imports()).undo(id, flags));
}

function addExport(program: Command): void {
  installationCommand(program, 'export', "export history, a plan's problem or the GTFS feed")
    .addArgument(new Argument('<what>').choices(['assignments', 'rides', 'meeting-points', 'problem', 'gtfs']))
    .option('--out <file>', 'one that ends in .xlsx is a workbook (default: standard output)')
    .option('--from <date>', 'the first date', isoDate)
    .option('--to <date>', 'the last date', isoDate)
    .option('--participant <id>')
    .option('--driver <id>')
    .option('--meeting-point <id>')
    .option('--zone <zone>')
    .option('--plan <id>', 'whose problem to export')
    .addOption(
      new Option('--csv-dialect <name>', 'excel has semicolons and decimal commas')
        .choices(CSV_DIALECTS)
        .default('excel'),
    )
    .action(async (what, flags) => (await operator()).exportFile(what, flags));
}

function addBackup(program: Command): void {
  installationCommand(program, 'backup', 'write all data to a file, whether or not the installation is running')
    .argument('<file>')
    .action(async (path, flags) => (await backups()).backUp(path, flags));

  installationCommand(program, 'restore', 'load a backup into a new installation, or an empty one that is not running')
    .argument('<file>')
    .action(async (path, flags) => (await backups()).restoreBackup(path, flags));
}
