import { type Chart, escapeHtml } from './section.ts';

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [860, 300, 56, 24, 64];
/** From Okabe and Ito's palette, which the colour-blind can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const MAX_LABELS = 10;

/** A figure in plain SVG. Chart libraries need a browser to draw in, and the page is to need no script. */
export function chartHtml({ style, xLabel, yLabel, categories, series }: Chart): string {
  const step = niceStep(Math.max(1e-6, ...series.flatMap(({ values }) => values.map((value) => value ?? 0))) / 4);
  const band = (WIDTH - LEFT) / categories.length;
  const x = (i: number): number => Math.round(LEFT + band * (i + 0.5));
  const y = (value: number): number => Math.round(TOP + (HEIGHT - TOP - BOTTOM) * (1 - value / (4 * step)));
  const text = (atX: number, atY: number, anchor: string, content: string): string =>
    `<text x="${atX}" y="${atY}" text-anchor="${anchor}">${escapeHtml(content)}</text>`;

  const grid = [0, 1, 2, 3, 4].map(
    (i) =>
      `<path d="M${LEFT} ${y(i * step)}H${WIDTH}" stroke="#d7dbe0"/>${text(LEFT - 8, y(i * step) + 4, 'end', String(Number((i * step).toPrecision(3))))}`,
  );
  const labels = categories.flatMap((name, i) =>
    i % Math.ceil(categories.length / MAX_LABELS) === 0
      ? linesOf(name).map((line, row) => text(x(i), HEIGHT - BOTTOM + 18 + 14 * row, 'middle', line))
      : [],
  );
  const marks = series.map(({ values }, s) => {
    const points = values.flatMap((value, i) => (value === null ? [] : [[x(i), y(value)]]));
    const width = Math.round((0.7 * band) / series.length);
    const shapes =
      style === 'bars'
        ? points.map(
            ([atX, atY]) =>
              `<rect x="${Math.round(atX - 0.35 * band + s * width)}" y="${atY}" width="${width - 2}" height="${Math.max(0, y(0) - atY)}"/>`,
          )
        : [
            `<polyline points="${points.join(' ')}" fill="none" stroke="${colourOf(s)}" stroke-width="2"/>`,
            ...(points.length > MAX_LABELS
              ? []
              : points.map(([atX, atY]) => `<circle cx="${atX}" cy="${atY}" r="4"/>`)),
          ];
    return `<g fill="${colourOf(s)}">${shapes.join('')}</g>`;
  });
  const legend = series.map(
    ({ name }, s) => `<span><i style="background:${colourOf(s)}"></i>${escapeHtml(name)}</span>`,
  );
  const axes = [text(LEFT, 12, 'start', yLabel), text((LEFT + WIDTH) / 2, HEIGHT - 6, 'middle', xLabel)];
  const title = escapeHtml(`${series.map(({ name }) => name).join(', ')} by ${xLabel}`);
  return `<figure><svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}">${[...grid, ...labels, ...axes, ...marks].join('')}</svg><figcaption>${legend.join('')}</figcaption></figure>`;
}

function colourOf(series: number): string {
  return COLOURS[series % COLOURS.length];
}

/** A label of the form "A with B" is too wide for one line, and breaks after "with". */
function linesOf(label: string): string[] {
  return label.split(/(?<=^\S+ with) /);
}

function niceStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 2.5, 5, 10].find((factor) => factor * power >= least)!;
}
