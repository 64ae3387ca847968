import { groupBy } from '@samkjor/domain';
import type { Group } from './recipe.ts';
import type { Section, Table } from './report/section.ts';
import { type Instance, mean, pooledImpact, type Result, type Trial } from './trials.ts';

export interface Design {
  readonly groups: readonly Group[];
  /** Problems in each group. */
  readonly instances: number;
  /** Runs on each problem. */
  readonly seeds: number;
  readonly timeLimitSeconds: number;
  /** Of the published method. */
  readonly iterations?: number;
}

export interface Study {
  readonly title: string;
  /** Whether its problems may have people and departure windows. */
  readonly takesWholeDays?: true;
  readonly full: Design;
  /** Ends within two minutes on two cores. */
  readonly quick: Design;
  trials(instances: readonly Instance[], design: Design): Trial[];
  sections(results: readonly Result[]): Section[];
}

export const ALL_GROUPS: readonly Group[] = ['S1', 'S2', 'S3', 'M1', 'M2', 'M3', 'L1', 'L2', 'L3'];

export function seedsOf({ seeds }: Design): number[] {
  return Array.from({ length: seeds }, (_, i) => i + 1);
}

/** The default solver on each variant of each problem. */
export function variantTrials(
  series: string,
  variants: Record<string, (problem: Instance['problem']) => Instance['problem']>,
  instances: readonly Instance[],
  design: Design,
): Trial[] {
  return Object.entries(variants).flatMap(([variant, change]) =>
    instances.flatMap(({ group, problem }) =>
      seedsOf(design).map((seed) => ({
        series,
        variant,
        group,
        problem: change(problem),
        options: { seed, timeLimitSeconds: design.timeLimitSeconds },
      })),
    ),
  );
}

export function byVariant(results: readonly Result[], series?: string): [string, Result[]][] {
  return [
    ...groupBy(
      results.filter((result) => series === undefined || result.series === series),
      (result) => result.variant,
    ),
  ];
}

export function inPercent(share: number): string {
  return `${Number((100 * share).toFixed(1))}%`;
}

export function percent(share: number | null): number | null {
  return share === null ? null : 100 * share;
}

/** What the plans of each variant achieve. */
export function impactTable(heading: string, variants: readonly [string, readonly Result[]][]): Table {
  return {
    columns: [
      heading,
      'Mean served',
      'Served %',
      'Mean driver minutes',
      'Cars saved %',
      'Km saved %',
      "Km saved %, drivers' km alone",
      'Use a meeting point %',
      'Their access minutes',
      'Proved optimal %',
    ],
    rows: variants.map(([variant, runs]) => {
      const impact = pooledImpact(runs);
      return [
        variant,
        mean(runs, (run) => run.served),
        percent(impact.servedShare),
        mean(runs, (run) => run.driverSeconds / 60),
        percent(impact.carsSavedShare),
        percent(impact.kmSavedShare),
        percent(impact.kmAlone > 0 ? 1 - impact.kmByDrivers / impact.kmAlone : null),
        percent(impact.meetingPointShare),
        impact.accessMinutes,
        100 * mean(runs, (run) => Number(run.isOptimal)),
      ];
    }),
  };
}

/** A table of variants, with a chart of some of its columns. */
export function impactSection(
  title: string,
  text: string,
  heading: string,
  variants: readonly [string, readonly Result[]][],
  style: 'lines' | 'bars' = 'lines',
): Section {
  const table = impactTable(heading, variants);
  const series = ['Served %', 'Cars saved %', 'Km saved %'].map((name) => ({
    name,
    values: table.rows.map((row) => row[table.columns.indexOf(name)] as number | null),
  }));
  return {
    title,
    text,
    table,
    chart: { style, xLabel: heading, yLabel: '%', categories: variants.map(([variant]) => variant), series },
  };
}
