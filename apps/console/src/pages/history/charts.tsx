import * as Plot from '@observablehq/plot';
import { COLOURS, figure, graphql, hourText, type ResultOf } from '@samkjor/web';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Impact } from '../../parts/impact.tsx';
import { t } from '../../texts.ts';

export interface Period {
  readonly key: string;
  readonly label: string;
  readonly impact: Impact;
}

export const UNMET = graphql(`
  fragment Unmet on UnmetDemand {
    zone
    hour
    reason
    trips
  }
`);

export type Unmet = ResultOf<typeof UNMET>;

const PIXELS_PER_TICK = 90;

function Chart({ label, optionsFor }: { label: string; optionsFor: (width: number) => Plot.PlotOptions }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    observer.observe(holder.current!);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (width === 0) return;
    const chart = Plot.plot({ width, height: 240, marginLeft: 56, marginRight: 24, ...optionsFor(width) });
    // The content security policy allows no inline style sheet, so console.css stands in for the chart's own.
    chart.querySelector('style')?.remove();
    for (const group of chart.querySelectorAll('[aria-label]')) group.removeAttribute('aria-label');
    holder.current!.replaceChildren(chart);
  }, [width, optionsFor]);
  return <div className="chart" ref={holder} role="img" aria-label={label} />;
}

function axes(periods: readonly Period[], width: number): Plot.PlotOptions {
  const every = Math.ceil((periods.length * PIXELS_PER_TICK) / width);
  const labels = new Map(periods.map(({ key, label }) => [key, label]));
  return {
    x: {
      type: 'band',
      label: null,
      ticks: [...labels.keys()].filter((_, i) => i % every === 0),
      tickFormat: (key: string) => labels.get(key),
    },
    y: { label: null, grid: true, ticks: 5, tickFormat: (value: number) => figure(value) },
  };
}

/** Each bar is a period. Where there is a `whole`, it stands behind in grey. */
export function Bars({
  label,
  periods,
  field,
  whole,
}: {
  label: string;
  periods: readonly Period[];
  field: keyof Impact;
  whole?: keyof Impact;
}): ReactNode {
  const bars = (name: keyof Impact, fill: string): Plot.Markish =>
    Plot.barY(periods, {
      x: 'key',
      y: (period: Period) => period.impact[name],
      fill,
      title: (period: Period) => `${period.label}: ${figure(period.impact[name])}`,
    });
  const summary = `${label}. ${periods
    .map((period) => `${period.label}: ${figure(period.impact[field])}`)
    .slice(-12)
    .join('; ')}`;
  return (
    <Chart
      label={summary}
      optionsFor={(width) => ({
        ...axes(periods, width),
        marks: [whole && bars(whole, '#c5ccd4'), bars(field, COLOURS.ride), Plot.ruleY([0])],
      })}
    />
  );
}

export function UnmetGrid({ unmet }: { unmet: readonly Unmet[] }): ReactNode {
  const sums = new Map<string, { zone: string; hour: string; trips: number }>();
  for (const { zone, hour, trips } of unmet) {
    const cell = { zone: zone ?? '–', hour: hourText(hour) };
    sums.set(JSON.stringify(cell), { ...cell, trips: (trips ?? 0) + (sums.get(JSON.stringify(cell))?.trips ?? 0) });
  }
  const cells = [...sums.values()];
  const most = Math.max(...cells.map((cell) => cell.trips));
  const options: Plot.PlotOptions = {
    height: 70 + 40 * new Set(cells.map((cell) => cell.zone)).size,
    marginLeft: 90,
    marginBottom: 44,
    x: { type: 'band', label: t('history.hourOfLatestArrival') },
    y: { type: 'band', label: t('common.zone') },
    color: { type: 'linear', range: ['#fdeeee', COLOURS.unserved], domain: [0, most] },
    marks: [
      Plot.cell(cells, { x: 'hour', y: 'zone', fill: 'trips', rx: 4 }),
      Plot.text(cells, {
        x: 'hour',
        y: 'zone',
        text: (cell: (typeof cells)[number]) => figure(cell.trips),
        fill: (cell: (typeof cells)[number]) => (cell.trips > 0.65 * most ? '#fff' : '#1f2c3d'),
      }),
    ],
  };
  return <Chart label={t('history.unmetChart')} optionsFor={() => options} />;
}
