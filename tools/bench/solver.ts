// `npm run bench -- [NAME|PREFIX|FILE …]`: solves problems one at a time through the command line, and prints a table.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { certifiedGap, groupBy, type Plan } from '@samkjor/domain';
import { markdownTable } from '../markdown.ts';

const FOLDER = 'data/problems';
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    'time-limit': { type: 'string' },
    presets: { type: 'string', default: 'default,published' },
    threads: { type: 'string' },
    /** A script that is given each problem's and plan's file, and fails if the plan is wrong. */
    check: { type: 'string' },
    seed: { type: 'string', default: '1' },
  },
});

interface Measured {
  readonly name: string;
  readonly preset: string;
  readonly limit: number;
  readonly plan: Plan;
  readonly best?: { served: number; driverSeconds: number };
  readonly seconds: number;
  readonly megabytes: number;
}

function filesFor(wanted: string): string[] {
  const files = existsSync(wanted)
    ? [wanted]
    : readdirSync(FOLDER)
        .filter((name) => name.startsWith(wanted) && name.endsWith('.json'))
        .map((name) => join(FOLDER, name));
  if (files.length === 0) throw new Error(`No problem is called ${wanted}`);
  return files;
}

/** From a best-known.csv beside the problem, or beside its folder. */
function bestKnown(file: string): Measured['best'] {
  const tables = ['.', '..'].map((up) => join(dirname(file), up, 'best-known.csv')).filter((path) => existsSync(path));
  const row = tables
    .flatMap((path) => readFileSync(path, 'utf8').split('\n'))
    .find((line) => line.startsWith(`${basename(file, '.json')},`))
    ?.split(',');
  return row && { served: Number(row[3]), driverSeconds: Number(row[4]) };
}

function usualLimit(file: string): number {
  const { drivers, passengers } = JSON.parse(readFileSync(file, 'utf8')) as Record<string, unknown[]>;
  const trips = drivers.length + passengers.length;
  return trips <= 200 ? 10 : trips <= 2000 ? 30 : trips <= 5000 ? 60 : trips <= 30_000 ? 300 : 600;
}

function measure(file: string, preset: string): Measured {
  const limit = Number(flags['time-limit'] ?? usualLimit(file));
  const command = [
    '--import',
    REPORT_MEMORY,
    'bin/samkjor.cjs',
    'solve',
    file,
    '--preset',
    preset,
    '--time-limit',
    String(limit),
    '--seed',
    flags.seed,
    ...(flags.threads ? ['--threads', flags.threads] : []),
  ];
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 1 << 30 });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(stderr);
  if (flags.check) check(flags.check, file, stdout);
  const [name, plan] = [basename(file, '.json'), JSON.parse(stdout) as Plan];
  console.error(
    `${name} ${preset}: ${plan.served} served, ${plan.driverSeconds} s, bound ${plan.bound?.served} and ${plan.bound?.driverSeconds}, in ${seconds.toFixed(1)} s ${plan.warnings.join(' ')}`,
  );
  return {
    name,
    preset,
    limit,
    plan,
    best: bestKnown(file),
    seconds,
    megabytes: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024,
  };
}

function check(script: string, problemFile: string, plan: string): void {
  const folder = mkdtempSync(join(tmpdir(), 'samkjor-bench-'));
  try {
    writeFileSync(join(folder, 'plan.json'), plan);
    execFileSync(process.execPath, [script, problemFile, join(folder, 'plan.json')], { stdio: ['ignore', 2, 2] });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function rowOf(runs: readonly Measured[]): (string | number)[] {
  const sum = (valueOf: (run: Measured) => number): number => runs.reduce((total, run) => total + valueOf(run), 0);
  const percent = (shares: readonly number[]): string =>
    shares.length === 0 ? '–' : `${((100 * shares.reduce((a, b) => a + b)) / shares.length).toFixed(2)}%`;
  const comparable = runs
    .filter(({ plan, best }) => plan.served === best?.served)
    .map(({ plan, best }) => plan.driverSeconds / best!.driverSeconds - 1);
  return [
    runs.length > 1 ? `${runs[0].name.replace(/-\d+$/, '')} (${runs.length})` : runs[0].name,
    runs[0].preset,
    `${runs[0].limit} s`,
    sum((run) => run.plan.served),
    runs[0].best ? sum((run) => run.best!.served) : '–',
    sum((run) => run.plan.bound!.served),
    sum((run) => run.plan.driverSeconds),
    percent(comparable),
    percent(runs.map(({ plan }) => certifiedGap(plan.driverSeconds, plan.bound!.driverSeconds))),
    sum((run) => Number(run.plan.status === 'optimal')),
    `${(sum((run) => run.seconds) / runs.length).toFixed(1)} s`,
    `${Math.round(Math.max(...runs.map((run) => run.megabytes)))} MB`,
  ];
}

const files = (positionals.length > 0 ? positionals : ['S', 'M', 'L']).flatMap(filesFor);
const results = files.flatMap((file) => flags.presets.split(',').map((preset) => measure(file, preset)));
const columns = [
  'Problems',
  'Preset',
  'Limit',
  'Served',
  'Best known',
  'Bound',
  'Driver seconds',
  'Over best known',
  'Certified gap',
  'Optimal',
  'Wall time',
  'Peak memory',
];
console.log(
  markdownTable(
    columns,
    [...groupBy(results, (run) => `${run.name.replace(/-\d+$/, '')} ${run.preset}`).values()].map(rowOf),
  ),
);
