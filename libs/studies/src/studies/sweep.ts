import { alnsParameters } from '@samkjor/solver';
import { seedsOf, type Study } from '../study.ts';
import { QUALITY_TEXT, qualityTable } from './methods.ts';

/** The published method at several values of one of its parameters. */
export function sweep(parameter: string, values: readonly unknown[]): Study {
  for (const value of values) alnsParameters({ [parameter]: value });
  return {
    title: `A sweep of ${parameter}`,
    full: { groups: ['M2', 'L1', 'L3'], instances: 3, seeds: 3, timeLimitSeconds: 20 },
    quick: { groups: ['M2', 'L1'], instances: 2, seeds: 2, timeLimitSeconds: 3, iterations: 1000 },
    trials: (instances, design) =>
      values.flatMap((value) =>
        instances.flatMap((instance) =>
          seedsOf(design).map((seed) => ({
            ...instance,
            series: parameter,
            variant: String(value),
            options: {
              preset: 'published' as const,
              parameters: { [parameter]: value },
              seed,
              timeLimitSeconds: design.timeLimitSeconds,
              iterations: design.iterations,
            },
          })),
        ),
      ),
    sections(results) {
      const table = qualityTable(parameter, results);
      const series = table.columns.flatMap((name, i) =>
        name.endsWith('bound %') ? [{ name, values: table.rows.map((row) => row[i] as number | null) }] : [],
      );
      return [
        {
          title: parameter,
          text: QUALITY_TEXT,
          table,
          chart: {
            style: 'lines',
            xLabel: parameter,
            yLabel: '%',
            categories: table.rows.map((row) => String(row[0])),
            series,
          },
        },
      ];
    },
  };
}
