import { type Fault, planningSettings, type Problem, type StoredTotals, warningsOf } from '@samkjor/domain';
import {
  allRows,
  closeOutcomes,
  type Db,
  finishPlan,
  insertOutcomes,
  insertPlan,
  lineageOf,
  type Outcomes,
  type PlanRow,
  type Revisions,
  saveProblem,
  type StoredProblem,
} from '@samkjor/store';
import { forgetErasedAmong } from '../privacy/erase.ts';
import { type ChangedRows, joined } from './changed-rows.ts';
import type { Standing } from './late-changes.ts';
import { figuresOf, inVersion } from './outcome-rows.ts';

/** A plan with late changes worked in, which is yet to be saved. */
export interface MendedVersion {
  readonly standing: Standing;
  readonly revisions: Revisions;
  readonly rows: ChangedRows;
  readonly problem: PackedProblem;
  readonly travelSource: string;
  readonly warningFaults: readonly Fault[];
}

/** What `saveProblem` takes. */
export interface PackedProblem {
  readonly problem: Problem;
  readonly blocks: readonly Buffer[];
  readonly base?: StoredProblem;
}

export interface SavedVersion {
  readonly draft: PlanRow;
  readonly closed: Outcomes;
  readonly added: Outcomes;
  readonly stored: StoredProblem;
}

/** Saves it as a draft. Needs the date's lock. */
export async function saveMended(tx: Db, mended: MendedVersion): Promise<SavedVersion> {
  const { standing, revisions, rows, travelSource, warningFaults } = mended;
  const { plan: parent, facts } = standing;
  const { problem, blocks, base } = mended.problem;
  const { date } = facts.day;
  const { id, version } = await insertPlan(tx, date, { lineageId: lineageOf(parent), isDemo: parent.isDemo });
  const added = inVersion(rows.added, lineageOf(parent), version);
  await closeOutcomes(tx, rows.closed, version);
  await insertOutcomes(tx, added);
  const problemId = await saveProblem(tx, date, problem, blocks, base);
  const { totals, ...objectives } = figuresOf(joined(rows.shared, added));
  // A plan that counted a car for each trip goes on doing so, so that its figures do not move.
  const countsPeople = (parent.totals as StoredTotals).cars !== undefined;
  const draft = await finishPlan(tx, id, {
    ...objectives,
    totals: countsPeople ? totals : { ...totals, cars: undefined, carsSaved: undefined },
    ...warningsOf(warningFaults),
    ...revisions,
    travelSource,
    settings: planningSettings.parse(parent.settings),
    problemId,
  });
  const travellers = [...problem.drivers, ...problem.passengers].map((trip) => facts.trips.get(trip.id)!);
  await forgetErasedAmong(tx, date, { inProblem: travellers, inRows: allRows(added) }, true);
  return { draft, closed: rows.closed, added, stored: { id: problemId, problem } };
}
