import { type CsvValue, type SheetColumn, type SheetToWrite, xlsxFile } from '@samkjor/exchange';
import { MIN_GROUP_PEOPLE, type ReportFilter, type ReportKey, workplacesById } from '@samkjor/store';
import { logChange } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { employerWithId } from '../employers/employers.ts';
import { found } from '../errors.ts';
import { SHEET_TEXTS, type SheetLanguage, type SheetTexts } from '../exchange/sheet-texts.ts';
import type { Service } from '../service.ts';
import { type Report, type ReportFigures, reportOf } from './report.ts';

const FIGURES = [
  'people',
  'riders',
  'trips',
  'drivers',
  'passengers',
  'served',
  'confirmed',
  'carsSaved',
  'kmSaved',
  'co2SavedKg',
] as const;

/** The report as a workbook: its groups, its periods, the unmet demand, and what it covers. */
export async function* exportReport(
  service: Service,
  viewer: Viewer,
  { by, language, ...filter }: ReportFilter & { readonly by: ReportKey; readonly language: SheetLanguage },
): AsyncGenerator<Uint8Array> {
  const texts = SHEET_TEXTS[language];
  const report = await reportOf(service, filter, by);
  const about = await aboutSheet(service, filter, report, texts);
  await logChange(service.db, viewer, 'exportReport', filter);
  yield* xlsxFile([groupSheet(report, by, texts), periodSheet(report, texts), unmetSheet(report, texts), about]);
}

function figureColumns(texts: SheetTexts): SheetColumn[] {
  return FIGURES.map((name) => ({ header: texts[name] }));
}

function cellsOf(figures: ReportFigures | undefined): CsvValue[] {
  return FIGURES.map((name) => figures && Math.round(figures[name]));
}

function groupSheet({ groups, total }: Report, by: ReportKey, texts: SheetTexts): SheetToWrite {
  const rows = groups.map(({ name, isRest, figures }) => [
    name ?? (isRest ? texts.rest : texts.none),
    ...cellsOf(figures),
  ]);
  return {
    name: texts[by],
    columns: [{ header: texts[by], width: 36 }, ...figureColumns(texts)],
    batches: [rows, total ? [[texts.total, ...cellsOf(total)]] : []],
  };
}

function periodSheet({ periods, step }: Report, texts: SheetTexts): SheetToWrite {
  return {
    name: texts.overTime,
    columns: [{ header: texts[step], format: 'date' }, ...figureColumns(texts)],
    batches: [periods.map(({ start, figures }) => [start, ...cellsOf(figures)])],
  };
}

function unmetSheet({ unmet }: Report, texts: SheetTexts): SheetToWrite {
  const rows = unmet.map(({ zone, hour, isRest, trips, people }) => [
    zone ?? (isRest ? texts.rest : texts.none),
    typeof hour === 'number' ? `${String(hour).padStart(2, '0')}:00` : undefined,
    trips,
    people,
  ]);
  return {
    name: texts.unmet,
    columns: [
      { header: texts.zone, width: 36 },
      { header: texts.hour, format: 'time' },
      { header: texts.trips },
      { header: texts.people },
    ],
    batches: [rows],
  };
}

async function aboutSheet(
  { db }: Service,
  filter: ReportFilter,
  report: Report,
  texts: SheetTexts,
): Promise<SheetToWrite> {
  const { from, to, employerId, workplaceId, zone } = filter;
  const chosen = [
    [texts.period, `${from} – ${to}`],
    [texts.employer, employerId && (await employerWithId(db, employerId)).name],
    [texts.workplace, workplaceId && found((await workplacesById(db, [workplaceId]))[0], 'workplace').name],
    [texts.zone, zone],
  ];
  const notes = [texts.method, texts.smallGroups(MIN_GROUP_PEOPLE), ...(report.isWithheld ? [texts.withheld] : [])];
  return {
    name: texts.about,
    columns: [{ header: texts.about, width: 110, format: 'wrapped' }],
    batches: [[...chosen.filter(([, value]) => value).map((pair) => pair.join(': ')), ...notes].map((line) => [line])],
  };
}
