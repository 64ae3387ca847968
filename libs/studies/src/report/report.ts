import { impactOf } from '@samkjor/domain';
import { csvFile } from '@samkjor/exchange';
import type { Result } from '../trials.ts';
import { chartHtml } from './chart.ts';
import { escapeHtml, type Section, type Table } from './section.ts';

export interface Chapter {
  readonly title: string;
  /** How it was run. */
  readonly method: string;
  readonly sections: readonly Section[];
}

const STYLE = `body{font:16px/1.5 system-ui,sans-serif;color:#1f2c3d;max-width:62rem;margin:2rem auto;padding:0 1rem}
h2{margin-top:3rem;border-bottom:2px solid #0072b2}table{border-collapse:collapse;width:100%;font-size:.9rem;font-variant-numeric:tabular-nums}
th,td{padding:.35rem .6rem;text-align:right;border-bottom:1px solid #d7dbe0;vertical-align:bottom}th:first-child{text-align:left}
figure{margin:1.5rem 0}svg{font-size:12px;fill:#1f2c3d}figcaption span{margin-right:1.5rem;font-size:.9rem}figcaption i{display:inline-block;width:.8em;height:.8em;margin-right:.4em}`;

export function cellText(cell: Table['rows'][number][number]): string {
  if (typeof cell !== 'number') return cell ?? '–';
  return Number.isNaN(cell) ? '–' : cell.toFixed(Number.isInteger(cell) ? 0 : Math.abs(cell) < 10 ? 2 : 1);
}

function tableHtml({ columns, rows }: Table): string {
  const body = rows.map(
    ([name, ...cells]) =>
      `<tr><th scope="row">${escapeHtml(cellText(name))}</th>${cells.map((cell) => `<td>${escapeHtml(cellText(cell))}</td>`).join('')}</tr>`,
  );
  return `<table><thead><tr>${columns.map((column) => `<th scope="col">${escapeHtml(column)}</th>`).join('')}</tr></thead><tbody>${body.join('\n')}</tbody></table>`;
}

/** One page that needs nothing else. */
export function reportHtml(chapters: readonly Chapter[]): string {
  const paragraph = (text?: string): string => (text ? `<p>${escapeHtml(text)}</p>` : '');
  const body = chapters.flatMap(({ title, method, sections }) => [
    `<h2>${escapeHtml(title)}</h2>${paragraph(method)}`,
    ...sections.map(
      (section) =>
        `<h3>${escapeHtml(section.title)}</h3>${paragraph(section.text)}${section.table ? tableHtml(section.table) : ''}${section.chart ? chartHtml(section.chart) : ''}`,
    ),
  ]);
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Samkjør study</title><style>${STYLE}</style></head>
<body><main><h1>Samkjør study</h1><p>All figures are of planned rides, against everybody driving alone.</p>
${body.join('\n')}
</main></body></html>
`;
}

/** A row for each run. */
export function resultsCsv(results: readonly Result[]): string {
  const round = (value: number | null): number | null => value && Number(value.toFixed(4));
  const rows = results.map(
    ({ series, variant, group, problem, seed, served, driverSeconds, bound, isOptimal, seconds, totals, figures }) => {
      const impact = impactOf(totals);
      return {
        series,
        variant,
        group,
        problem,
        seed,
        drivers: impact.drivers,
        passengers: impact.passengers,
        served,
        driver_seconds: driverSeconds,
        served_bound: bound.served,
        seconds_bound: bound.driverSeconds,
        optimal: isOptimal,
        run_seconds: round(seconds),
        km_alone: impact.kmAlone,
        km_shared: impact.kmShared,
        km_by_drivers: impact.kmByDrivers,
        meeting_point_share: round(impact.meetingPointShare),
        access_minutes: round(impact.accessMinutes),
        cars_saved: impact.carsSaved,
        ...Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, round(value)])),
      };
    },
  );
  return csvFile(Object.keys(rows[0] ?? {}), rows, 'plain');
}
