import { groupBy, type MeetingPoint, PROBLEM_LIMITS } from '@samkjor/domain';
import { TEMPLATE_TEXTS, type TemplateField, type TemplateLanguage } from './template-texts.ts';
import { type SheetColumn, type SheetToWrite, xlsxFile } from './xlsx.ts';

export { TEMPLATE_LANGUAGES, type TemplateLanguage } from './template-texts.ts';

/** A workbook for an employer to fill in, with a guide and the questions for a survey. */
export function tripTemplate(
  language: TemplateLanguage,
  meetingPoints: readonly Pick<MeetingPoint, 'name'>[] = [],
): AsyncGenerator<Uint8Array> {
  const { sheets, fields, guideHeaders, surveyHeaders, survey, roles, weekdays, answers } = TEMPLATE_TEXTS[language];
  // A name that two points share could not be read back.
  const names = [...groupBy(meetingPoints, ({ name }) => name.toLowerCase()).values()]
    .flatMap((alike) => (alike.length === 1 ? alike[0].name : []))
    .sort(new Intl.Collator(language).compare);
  const places =
    names.length > 0 ? { of: `'${sheets.places}'!$A$2:$A$${names.length + 1}`, isStrict: false } : undefined;
  const forms: Partial<Record<TemplateField, Omit<SheetColumn, 'header'>>> = {
    participant: { format: 'text' },
    name: { width: 24 },
    phone: { format: 'text', width: 16 },
    email: { format: 'text', width: 28 },
    role: { list: { of: roles, isStrict: true } },
    origin: { format: 'text', width: 32, list: places },
    destination: { format: 'text', width: 32, list: places },
    weekdays: { format: 'text', width: 16, list: { of: weekdays, isStrict: false } },
    date: { format: 'date' },
    // As text, 7.30 is not turned into a date.
    arrival: { format: 'text' },
    return: { format: 'text' },
    seats: {
      list: { of: Array.from({ length: PROBLEM_LIMITS.seats + 1 }, (_, seats) => String(seats)), isStrict: true },
    },
    door: { list: { of: answers, isStrict: true } },
  };
  const columns = Object.entries(fields).map(([field, [header, prompt]]) => ({
    header,
    prompt,
    ...forms[field as TemplateField],
  }));
  const listing = (
    name: string,
    headers: readonly string[],
    widths: readonly number[],
    rows: readonly (readonly string[])[],
  ): SheetToWrite => ({
    name,
    columns: headers.map((header, i) => ({ header, width: widths[i], format: 'wrapped' })),
    batches: [rows],
  });
  return xlsxFile([
    { name: sheets.trips, columns, batches: [] },
    listing(sheets.guide, guideHeaders, [22, 85, 28], Object.values(fields)),
    listing(sheets.survey, surveyHeaders, [66, 44], survey),
    ...(places
      ? [
          listing(
            sheets.places,
            [sheets.places],
            [40],
            names.map((name) => [name]),
          ),
        ]
      : []),
  ]);
}
