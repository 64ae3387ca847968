import { fault, InputError, type IsoDate } from '@samkjor/domain';
import {
  type Db,
  employersById,
  MIN_GROUP_PEOPLE,
  REPORT_SUMS,
  type ReportFilter,
  type ReportKey,
  type ReportStep,
  reportTallies,
  type Tally,
  type UnmetTally,
  unmetTallies,
  workplacesById,
} from '@samkjor/store';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { requireOrdered } from '../statistics.ts';
import { peopleIn, withoutSmall } from './small-groups.ts';

export interface ReportFigures extends Omit<Tally, 'people' | 'riders' | 'metresSaved'> {
  readonly people: number;
  readonly riders: number;
  readonly trips: number;
  readonly kmSaved: number;
  readonly co2SavedKg: number;
}

export interface ReportGroup {
  /** Absent for the trips that have no employer, workplace or zone, and for the rest. */
  readonly name?: string;
  /** It is the groups that are too small to be shown, together. */
  readonly isRest: boolean;
  readonly figures: ReportFigures;
}

export interface UnmetGroup extends Partial<Omit<UnmetTally, 'people'>> {
  readonly isRest: boolean;
  readonly trips: number;
  readonly people: number;
}

export interface Report {
  readonly step: ReportStep;
  /** There are trips, but of too few people. */
  readonly isWithheld: boolean;
  readonly total?: ReportFigures;
  readonly groups: readonly ReportGroup[];
  readonly periods: readonly { readonly start: IsoDate; readonly figures?: ReportFigures }[];
  readonly unmet: readonly UnmetGroup[];
}

export const MAX_REPORT_DAYS = 366;
/** The longest periods that are shown by day, and by week. */
const STEP_DAYS = { day: 35, week: 100 };

/** The published plans of a period, for people outside the scheme. It has no group of fewer than five. */
export async function reportOf({ db }: Service, filter: ReportFilter, by: ReportKey): Promise<Report> {
  const step = stepOf(requireOrdered(filter));
  const { co2GramsPerKm } = await readSettings(db);
  const [{ groups, periods }, unmet] = await Promise.all([
    reportTallies(db, filter, by, step),
    unmetTallies(db, filter),
  ]);
  const figuresOf = (tallies: readonly Tally[]): ReportFigures => summed(tallies, co2GramsPerKm);
  if (peopleIn(groups).size < MIN_GROUP_PEOPLE)
    return { step, isWithheld: groups.length > 0, groups: [], periods: [], unmet: [] };
  const { shown, hidden } = withoutSmall(groups);
  const names = await namesOf(
    db,
    by,
    shown.flatMap(({ key }) => key ?? []),
  );
  const named = shown.map((group) => ({ name: names.get(group.key!), isRest: false, figures: figuresOf([group]) }));
  const shownPeriods = new Set(withoutSmall(periods).shown);
  return {
    step,
    isWithheld: false,
    total: figuresOf(groups),
    groups: [
      ...named.sort((a, b) => Number(!a.name) - Number(!b.name) || b.figures.trips - a.figures.trips),
      ...(hidden.length > 0 ? [{ isRest: true, figures: figuresOf(hidden) }] : []),
    ],
    periods: periods.map((each) => ({
      start: each.key!,
      figures: shownPeriods.has(each) ? figuresOf([each]) : undefined,
    })),
    unmet: unmetGroups(unmet),
  };
}

function stepOf({ from, to }: ReportFilter): ReportStep {
  const days = 1 + (Date.parse(to) - Date.parse(from)) / 86_400_000;
  if (days > MAX_REPORT_DAYS) throw new InputError(fault('PERIOD_TOO_LONG', { days: MAX_REPORT_DAYS }), ['to']);
  return days <= STEP_DAYS.day ? 'day' : days <= STEP_DAYS.week ? 'week' : 'month';
}

function summed(tallies: readonly Tally[], co2GramsPerKm: number): ReportFigures {
  const { metresSaved, ...sums } = Object.fromEntries(
    REPORT_SUMS.map((name) => [name, tallies.reduce((sum, tally) => sum + tally[name], 0)]),
  ) as Pick<Tally, (typeof REPORT_SUMS)[number]>;
  return {
    ...sums,
    people: peopleIn(tallies).size,
    riders: new Set(tallies.flatMap(({ riders }) => riders)).size,
    trips: sums.drivers + sums.passengers,
    kmSaved: metresSaved / 1000,
    co2SavedKg: (metresSaved * co2GramsPerKm) / 1e6,
  };
}

/** A workplace is named with its employer, as many are called the same. */
async function namesOf(db: Db, by: ReportKey, keys: readonly string[]): Promise<Map<string, string>> {
  if (by === 'zone') return new Map(keys.map((key) => [key, key]));
  if (by === 'employer') return new Map((await employersById(db, keys)).map(({ id, name }) => [id, name]));
  const workplaces = await workplacesById(db, keys);
  const employers = await namesOf(
    db,
    'employer',
    workplaces.map(({ employerId }) => employerId),
  );
  return new Map(workplaces.map(({ id, name, employerId }) => [id, `${name} (${employers.get(employerId)})`]));
}

/** By zone and hour or, where that would hide most of the trips, by zone alone. */
function unmetGroups(tallies: readonly UnmetTally[]): UnmetGroup[] {
  const tripsOf = (some: readonly UnmetTally[]): number => some.reduce((sum, { trips }) => sum + trips, 0);
  const byHour = withoutSmall(tallies.filter(({ hour }) => hour !== null));
  const { shown, hidden } =
    tripsOf(byHour.shown) >= tripsOf(byHour.hidden)
      ? byHour
      : withoutSmall(tallies.filter(({ hour }) => hour === null));
  const rest = { isRest: true, trips: tripsOf(hidden), people: peopleIn(hidden).size };
  return [
    ...shown.map((tally) => ({ ...tally, isRest: false, people: tally.people.length })),
    ...(rest.people >= MIN_GROUP_PEOPLE ? [rest] : []),
  ];
}
