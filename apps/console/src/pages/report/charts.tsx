import * as Plot from '@observablehq/plot';
import { COLOURS, figure } from '@samkjor/web';
import { type ReactNode, useEffect, useRef, useState } from 'react';

/** One period. Its figures are absent where they are withheld. */
interface Bar {
  readonly key: string;
  readonly label: string;
  readonly value: number | undefined;
  /** It stands behind, in grey. */
  readonly whole: number | undefined;
}

const PIXELS_PER_TICK = 90;
const LAST_READ_OUT = 14;
/** A single period is a bar, and not a wall. */
const WIDEST_BAR = 110;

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

function axes(periods: readonly Bar[], width: number): Plot.PlotOptions {
  const every = Math.ceil((periods.length * PIXELS_PER_TICK) / width);
  const labels = new Map(periods.map(({ key, label }) => [key, label]));
  return {
    x: {
      type: 'band',
      label: null,
      domain: [...labels.keys()],
      insetRight: Math.max(0, width - WIDEST_BAR * (periods.length + 1)),
      ticks: [...labels.keys()].filter((_, i) => i % every === 0),
      tickFormat: (key: string) => labels.get(key),
    },
    y: { label: null, grid: true, ticks: 5, tickFormat: (value: number) => figure(value) },
  };
}

export function Bars({ label, bars }: { label: string; bars: readonly Bar[] }): ReactNode {
  const marks = (y: 'value' | 'whole', fill: string): Plot.Markish =>
    Plot.barY(bars, { x: 'key', y, fill, title: (bar: Bar) => `${bar.label}: ${figure(bar[y])}` });
  const summary = bars.slice(-LAST_READ_OUT).map((bar) => `${bar.label}: ${figure(bar.value)}`);
  return (
    <Chart
      label={`${label}. ${summary.join('; ')}`}
      optionsFor={(width) => ({
        ...axes(bars, width),
        marks: [marks('whole', '#c5ccd4'), marks('value', COLOURS.ride), Plot.ruleY([0])],
      })}
    />
  );
}
