import { type Plan, planningSettings, type Problem, warningsOf } from '@samkjor/domain';
import {
  closeOutcomes,
  type Db,
  finishPlan,
  insertOutcomes,
  insertPlan,
  lineageOf,
  type Outcomes,
  type PlanRow,
  saveProblem,
  type StoredProblem,
  type TripRow,
} from '@samkjor/store';
import type { BuiltProblem } from '@samkjor/travel';
import { forgetErasedAmong } from '../privacy/erase.ts';
import type { ChangedRows } from './changed-rows.ts';
import { type LateChanges, tripsIn } from './late-changes.ts';
import { OutcomeRows } from './outcome-rows.ts';

/** A plan with late changes worked in, which is yet to be saved. */
export interface MendedVersion {
  readonly parent: PlanRow;
  readonly changes: LateChanges;
  readonly built: BuiltProblem;
  readonly plan: Plan;
  readonly rows: ChangedRows;
  readonly problem: PackedProblem;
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

/** The trips in its rides, as they were when it was worked out. */
export function tripsInRides({ plan, rows }: MendedVersion): TripRow[] {
  return plan.routes.flatMap(tripsIn).flatMap((id) => rows.context.trips.get(id) ?? []);
}

/** Saves it as a draft. Needs the date's lock. */
export async function saveMended(tx: Db, mended: MendedVersion, tripRevisions: number): Promise<SavedVersion> {
  const { parent, changes, built, plan, rows } = mended;
  const { problem, blocks, base } = mended.problem;
  const { date } = changes.day;
  const { id, version } = await insertPlan(tx, date, { lineageId: lineageOf(parent), isDemo: parent.isDemo });
  const added = new OutcomeRows(rows.context, lineageOf(parent), version).of(rows.opened);
  await closeOutcomes(tx, rows.closed, version);
  await insertOutcomes(tx, added);
  const problemId = await saveProblem(tx, date, problem, blocks, base);
  const draft = await finishPlan(tx, id, {
    served: plan.served,
    driverSeconds: plan.driverSeconds,
    totals: rows.totals,
    ...warningsOf(built.warningFaults),
    travelSource: parent.travelSource!,
    settings: planningSettings.parse(parent.settings),
    tripRevisions,
    problemId,
  });
  const travellers = [...problem.drivers, ...problem.passengers, ...changes.fresh.values()];
  await forgetErasedAmong(
    tx,
    date,
    travellers.flatMap((trip) => rows.context.trips.get(trip.id) ?? []),
    true,
  );
  return { draft, closed: rows.closed, added, stored: { id: problemId, problem } };
}
