import { type Bound, certifiedGap, impactOf, meetsBound, type StoredTotals } from '@samkjor/domain';
import { can, confirmationsOn } from '@samkjor/service';
import {
  boundOfRow,
  failureOf,
  fromDate,
  isPlanUpToDate,
  latestOfLineage,
  listCars,
  listPlanRides,
  listPlanUnserved,
  type PlanProgress,
  type PlanState,
  scoreOfRow,
  warningFaultsOf,
} from '@samkjor/store';
import { refusalBy, staff } from '../../access.ts';
import { builder, enumOf, onlyFor, withoutNulls } from '../builder.ts';
import { Page, pageArgs } from '../connection.ts';
import { FaultType } from '../fault.ts';
import { ImpactType, PlanType, RideConnection, UnservedConnection } from '../refs.ts';

export const PlanStateType = enumOf<PlanState>('PlanState', 'Where a plan is in its life.', {
  queued: 'Waits for a worker.',
  running: 'Is being worked out.',
  draft: 'Is finished, and nobody has been told.',
  published: 'Is the one in force for its date.',
  superseded: 'Has been followed by a mended or a fresh version.',
  cancelled: 'Was stopped or discarded.',
  failed: 'Could not be worked out.',
});

const Stage = enumOf<PlanProgress['stage']>('PlanStage', 'What a run is doing.', {
  'travel-times': 'Fetching travel times.',
  solving: 'Searching.',
  saving: 'Checking and storing.',
});

const BoundType = builder
  .objectRef<Bound>('Bound')
  .implement({
    description: 'What has been proved about all possible plans.',
    fields: (t) => ({
      unserved: t.exposeInt('unserved', {
        nullable: true,
        description: "No plan leaves fewer passengers' trips unserved. Only a plan of whole days has it.",
      }),
      served: t.exposeInt('served', { description: 'No plan that leaves as few unserved as this one serves more.' }),
      driverSeconds: t.exposeInt('driverSeconds', {
        description: 'No plan that also serves as many as this one takes less driver time.',
      }),
    }),
  });

const Progress = builder
  .objectRef<PlanProgress>('PlanProgress')
  .implement({
    description: 'How far a run has come.',
    fields: (t) => ({
      stage: t.expose('stage', { type: Stage, description: 'What it is doing.' }),
      share: t.exposeFloat('share', {
        description: 'Of that stage, from 0 to 1. A search may end early, with a proof.',
      }),
      served: t.exposeInt('served', { nullable: true, description: 'In the best plan so far.' }),
      driverSeconds: t.exposeInt('driverSeconds', { nullable: true, description: 'In the best plan so far.' }),
      bound: t.expose('bound', { type: BoundType, nullable: true, description: 'The bound so far.' }),
    }),
  });

const SEARCHERS = staff('TRIPS_READ');

const CarFilter = builder.inputType('CarFilter', {
  description: 'Each field narrows the list.',
  fields: (t) => ({
    isTripHome: t.boolean({ description: "Whether the driver's trip is a trip home." }),
    driverTripId: t.id({ description: "The driver's trip, by which a car can be followed through versions." }),
    search: t.string({ description: 'Part of the name of anybody in it.' }),
  }),
});

PlanType.implement({
  description: "One numbered version of a date's result.",
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Each version has its own.' }),
    date: t.expose('date', { type: 'Date', description: 'The date that it plans.' }),
    version: t.exposeInt('version', { description: 'Counts from 1 for each date.' }),
    state: t.expose('state', { type: PlanStateType, description: 'Where it is in its life.' }),
    isMended: t.boolean({
      description: 'Whether it is an earlier version with late changes worked in.',
      resolve: (plan) => plan.lineageId !== null,
    }),
    isUpToDate: t.boolean({
      description: 'Whether no trip of its date, and no meeting point, has changed since it took them in.',
      resolve: ({ id }, _, { service }) => isPlanUpToDate(service.db, id),
    }),
    latest: t.field({
      type: PlanType,
      description: 'The last version that carries on its rides, which may be itself.',
      resolve: (plan, _, { service }) => latestOfLineage(service.db, plan),
    }),
    isDemo: t.exposeBoolean('isDemo', { description: "Whether it plans the demo's made-up commuters." }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was asked for.' }),
    finishedAt: t.expose('finishedAt', { type: 'DateTime', nullable: true, description: 'When its run ended.' }),
    publishedAt: t.expose('publishedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it was published, if ever.',
    }),
    progress: t.field({
      type: Progress,
      nullable: true,
      description: 'While it runs.',
      resolve: (plan) => (plan.state === 'running' ? (plan.progress as PlanProgress | null) : null),
    }),
    failure: t.exposeString('failure', { nullable: true, description: 'Why it failed, or could not be published.' }),
    failureFault: t.field({
      type: FaultType,
      nullable: true,
      description: 'The failure, to translate.',
      resolve: failureOf,
    }),
    warnings: t.exposeStringList('warnings', { description: 'What its reader should know.' }),
    warningFaults: t.field({ type: [FaultType], description: 'The warnings, to translate.', resolve: warningFaultsOf }),
    unservedCount: t.int({
      nullable: true,
      description: "Passengers' trips without a ride: the first objective.",
      resolve: (plan) => scoreOfRow(plan)?.unserved,
    }),
    served: t.exposeInt('served', { nullable: true, description: "Passengers' trips with a ride: the second." }),
    driverSeconds: t.exposeInt('driverSeconds', {
      nullable: true,
      description: "All drivers' time on the road: the third.",
    }),
    bound: t.field({
      type: BoundType,
      nullable: true,
      description: 'A mended plan has none, nor one with kept cars.',
      resolve: boundOfRow,
    }),
    certifiedGap: t.float({
      nullable: true,
      description: 'The share of its driver time, from 0 to 1, that a plan serving as many could at most save.',
      resolve: (plan) =>
        plan.boundDriverSeconds === null ? null : certifiedGap(plan.driverSeconds!, plan.boundDriverSeconds),
    }),
    isOptimal: t.boolean({
      description: 'Whether it is proved that no plan is better.',
      resolve: (plan) => plan.totals !== null && meetsBound(scoreOfRow(plan)!, boundOfRow(plan)),
    }),
    travelSource: t.exposeString('travelSource', {
      nullable: true,
      description: 'Where its travel times came from, and whether they are an estimate.',
    }),
    settings: t.expose('settings', {
      type: 'JSON',
      nullable: true,
      description: 'The planning settings that it was made with.',
    }),
    impact: t.field({
      type: ImpactType,
      nullable: true,
      description: 'What it saves against everybody driving alone. Null without PLANS_READ.',
      async resolve({ totals, state, date }, _, context) {
        if (!totals || !can(context.viewer, 'PLANS_READ')) return null;
        const impact = impactOf(totals as StoredTotals, (await context.settings()).co2GramsPerKm);
        return state === 'published'
          ? { ...impact, ...(await confirmationsOn(context.service, fromDate(date))) }
          : impact;
      },
    }),
    rides: t.field({
      type: RideConnection,
      description: 'A ride for each driver, with or without passengers. Needs PLANS_READ.',
      args: pageArgs(t.arg),
      ...onlyFor(staff('PLANS_READ')),
      resolve: (plan, args, { service }) => new Page(listPlanRides(service.db, plan), args),
    }),
    cars: t.field({
      type: RideConnection,
      description: 'The same by their departure, with a filter. Needs PLANS_READ, and TRIPS_READ for a search.',
      args: { filter: t.arg({ type: CarFilter }), ...pageArgs(t.arg) },
      ...onlyFor(staff('PLANS_READ')),
      async resolve(plan, args, { service, viewer }) {
        if (args.filter?.search && !SEARCHERS.allows(viewer)) throw refusalBy(SEARCHERS, viewer);
        return new Page(await listCars(service.db, plan, withoutNulls(args.filter ?? {})), args);
      },
    }),
    unserved: t.field({
      type: UnservedConnection,
      description: 'The trips without a ride. Needs PLANS_READ.',
      args: pageArgs(t.arg),
      ...onlyFor(staff('PLANS_READ')),
      resolve: (plan, args, { service }) => new Page(listPlanUnserved(service.db, plan), args),
    }),
    stranded: t.field({
      type: UnservedConnection,
      description: 'Those among them whose traveller is stranded. Needs PLANS_READ.',
      args: pageArgs(t.arg),
      ...onlyFor(staff('PLANS_READ')),
      resolve: (plan, args, { service }) => new Page(listPlanUnserved(service.db, plan, { isStranded: true }), args),
    }),
  }),
});
