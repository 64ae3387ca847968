import { mkdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InputError, isWholeDay, messageOf } from '@samkjor/domain';
import { defaultThreads, MAX_THREADS, MAX_TIME_LIMIT_SECONDS } from '@samkjor/solver';
import {
  cellText,
  type Chapter,
  type Design,
  type Group,
  GROUPS,
  type Instance,
  Instances,
  margin,
  meetingPoints,
  methods,
  reportHtml,
  resultsCsv,
  rideHome,
  runTrials,
  type Study,
  sweep,
  type Table,
  takeUp,
  tolerance,
} from '@samkjor/studies';
import { Argument, type Command, InvalidArgumentError } from 'commander';
import { assignments, numberIn, wholeIn } from '../arguments.ts';
import { interruption } from '../exit-codes.ts';
import { readProblemFile, writeOutput } from '../files.ts';
import { addRegionFlags, readRegion, type RegionFlags } from '../region-flags.ts';
import { StatusLine } from '../status-line.ts';

interface StudyFlags extends RegionFlags, Partial<Omit<Design, 'timeLimitSeconds'>> {
  readonly out: string;
  readonly quick?: boolean;
  readonly timeLimit?: number;
  readonly threads: number;
  readonly parameter?: string;
  readonly values?: string;
}

const STUDIES: Record<string, (flags: StudyFlags) => Study> = {
  methods: () => methods,
  sweep: ({ parameter, values }) => {
    if (!parameter !== !values) throw new InputError('a sweep needs both --parameter and --values');
    return sweep(
      parameter ?? 'maxRemovalShare',
      (values ?? '0.05,0.15,0.3,0.5').split(',').map((value) => assignments(`value=${value.trim() || '?'}`).value),
    );
  },
  tolerance: () => tolerance,
  'meeting-points': () => meetingPoints,
  'take-up': () => takeUp,
  'ride-home': () => rideHome,
  margin: () => margin,
};

function groups(text: string): Group[] {
  const names = text.split(',');
  if (!names.every((name) => Object.hasOwn(GROUPS, name)))
    throw new InvalidArgumentError(`The groups are ${Object.keys(GROUPS).join(', ')}.`);
  return names as Group[];
}

export function addStudy(program: Command): void {
  const command = program
    .command('study')
    .description('compare methods, or ask what if; writes CSV and one HTML page')
    .addArgument(new Argument('<study>').choices([...Object.keys(STUDIES), 'all']))
    .argument('[problems...]', 'your own problem files, in place of generated ones')
    .option('--out <folder>', 'for report.html and a CSV file for each study', 'study')
    .option('--quick', 'a small form that ends within two minutes')
    .option('--groups <names>', 'of generated problems, such as S3,L1', groups)
    .option('--instances <n>', 'in each group', wholeIn(1, 100))
    .option('--seeds <n>', 'runs on each problem', wholeIn(1, 100))
    .option('--time-limit <seconds>', 'for each run', numberIn(0.1, MAX_TIME_LIMIT_SECONDS))
    .option('--iterations <n>', 'of the published method', wholeIn(0, 1e9))
    .option('--threads <n>', 'how many runs at once', wholeIn(1, MAX_THREADS), defaultThreads())
    .option('--parameter <name>', 'what a sweep varies: any of those of `solve --set` (default: maxRemovalShare)')
    .option('--values <a,b,…>', 'its values');
  addRegionFlags(command).action(async (chosen: string, paths: string[], flags: StudyFlags) => {
    const studies = (chosen === 'all' ? Object.keys(STUDIES) : [chosen]).map((name) => ({
      name,
      study: STUDIES[name](flags),
    }));
    const own: Instance[] = [];
    for (const path of paths)
      own.push({ group: basename(path, '.json'), problem: { ...(await readProblemFile(path)), name: path } });
    const [day, unfit] = [
      own.find(({ problem }) => isWholeDay(problem)),
      studies.find(({ study }) => !study.takesWholeDays),
    ];
    if (day && unfit)
      throw new InputError(
        `${day.problem.name}: is a whole day, which the ${unfit.name} study cannot take; ride-home and margin can`,
      );
    const generated = new Instances(await readRegion(flags));
    await mkdir(flags.out, { recursive: true }).catch((error: unknown) =>
      Promise.reject(new InputError(`${flags.out}: cannot be made: ${messageOf(error)}`)),
    );
    const [signal, status] = [interruption(), new StatusLine()];
    const chapters: Chapter[] = [];
    for (const { name, study } of studies) {
      const usual = flags.quick ? study.quick : study.full;
      const design = { ...usual, ...flags, timeLimitSeconds: flags.timeLimit ?? usual.timeLimitSeconds };
      status.show(`${name}: drawing problems`);
      const instances = own.length > 0 ? own : await generated.of(design.groups, design.instances);
      const running = {
        atOnce: flags.threads,
        signal,
        onProgress: (done: number, total: number) => status.show(`${name}: ${done} of ${total} runs`),
      };
      const results = await runTrials(study.trials(instances, design), running).catch((error: unknown) =>
        signal.aborted ? undefined : Promise.reject(error),
      );
      status.clear();
      if (!results) break;
      const sections = study.sections(results);
      chapters.push({ title: study.title, method: describe(design, own, flags.map), sections });
      await writeOutput(join(flags.out, `${name}.csv`), resultsCsv(results));
      await writeOutput(join(flags.out, 'report.html'), reportHtml(chapters));
      console.log(`${study.title}: ${sections[0].title}\n${plainTable(sections[0].table!)}\n`);
    }
    if (chapters.length > 0) console.log(`The report is ${join(flags.out, 'report.html')}.`);
  });
}

function describe(
  { groups: names, instances, seeds, timeLimitSeconds, iterations }: Design,
  own: readonly Instance[],
  map?: string,
): string {
  const problems =
    own.length > 0
      ? `Problems: ${own.map((instance) => instance.group).join(', ')}.`
      : `Generated problems: ${instances} in each of ${names.join(', ')}${map ? `, on the map ${basename(map)}` : ''}.`;
  return `${problems} Seeds: ${seeds}. Each run has one thread and at most ${timeLimitSeconds} s${iterations === undefined ? '' : `, and the published method ${iterations} iterations`}.`;
}

/** The first few columns, which fit a terminal. */
function plainTable({ columns, rows }: Table): string {
  const lines = [columns, ...rows].map((row) => row.slice(0, 6).map(cellText));
  const widths = lines[0].map((_, i) => Math.max(...lines.map((line) => line[i].length)));
  return lines
    .map(
      (line) => `  ${line.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join('  ')}`,
    )
    .join('\n');
}
