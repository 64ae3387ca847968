import { setTimeout as sleep } from 'node:timers/promises';
import { cancelPlan, found, planDay, publishPlan, requireOrdered, type Service, under } from '@samkjor/service';
import { isOutage, listPlans, planById, type PlanRow, publishedPlan } from '@samkjor/store';
import { staff } from '../../access.ts';
import { builder, mutation, query, subscription, withoutNulls } from '../builder.ts';
import { connectionOf, Page, pageArgs } from '../connection.ts';
import { PlanType } from '../refs.ts';
import { PlanStateType } from './plan.ts';

const PROGRESS_POLL_MS = 400;
const REPLACE = {
  defaultValue: false,
  description: 'Publishing over a published plan breaks every promise, and is a CONFLICT without this.',
};
const READERS = staff('PLANS_READ', 'PLANS_WRITE');

const PlanFilter = builder.inputType('PlanFilter', {
  description: 'Each field narrows the list.',
  fields: (t) => ({
    from: t.field({ type: 'Date', description: 'The first date.' }),
    to: t.field({ type: 'Date', description: 'The last date.' }),
    state: t.field({ type: PlanStateType, description: 'Only plans in this state.' }),
  }),
});

const PlanConnection = connectionOf(PlanType);

query('plan', READERS, (t) =>
  t.field({
    type: PlanType,
    nullable: true,
    description: 'One plan.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, context) => context.find.plan(id),
  }),
);

query('publishedPlan', READERS, (t) =>
  t.field({
    type: PlanType,
    nullable: true,
    description: 'The plan in force for a date.',
    args: { date: t.arg({ type: 'Date', required: true }) },
    resolve: (_, { date }, { service }) => publishedPlan(service.db, date),
  }),
);

query('plans', READERS, (t) =>
  t.field({
    type: PlanConnection,
    description: 'All versions, the latest date and version first.',
    args: { filter: t.arg({ type: PlanFilter }), ...pageArgs(t.arg) },
    resolve: async (_, args, { service }) =>
      new Page(
        listPlans(service.db, await under('filter', () => requireOrdered(withoutNulls(args.filter ?? {})))),
        args,
      ),
  }),
);

mutation('planDay', staff('PLANS_WRITE'), (t) =>
  t.field({
    type: PlanType,
    description:
      'Queues a plan and returns at once. With `publish`, it is published when done; as a mended version, if trips changed meanwhile.',
    args: {
      date: t.arg({ type: 'Date', required: true }),
      timeLimitSeconds: t.arg.int({ description: 'For the search. By default as in the settings.' }),
      publish: t.arg.boolean({ defaultValue: false }),
      replace: t.arg.boolean(REPLACE),
    },
    resolve: (_, args, { service, viewer }) => planDay(service, viewer, withoutNulls(args)),
  }),
);

mutation('publishPlan', staff('PLANS_WRITE'), (t) =>
  t.field({
    type: PlanType,
    description:
      'Publishes a draft. If trips have changed since it was made, they are mended in, and that version is returned.',
    args: { id: t.arg.id({ required: true }), replace: t.arg.boolean(REPLACE) },
    resolve: (_, { id, replace }, { service, viewer }) => publishPlan(service, viewer, id, replace ?? false),
  }),
);

mutation('cancelPlan', staff('PLANS_WRITE'), (t) =>
  t.field({
    type: PlanType,
    description: 'Stops a run, or discards a draft.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { service, viewer }) => cancelPlan(service, viewer, id),
  }),
);

subscription('planProgress', READERS, (t) =>
  t.field({
    type: PlanType,
    description: 'A plan as it is, and then about twice a second until its run has ended.',
    args: { id: t.arg.id({ required: true }) },
    subscribe: async (_, { id }, { service }) => follow(service, found(await planById(service.db, id), 'plan')),
    resolve: (plan: PlanRow) => plan,
  }),
);

/** Yields after every poll, even if nothing has changed, because unsubscribing takes effect only at a yield. */
async function* follow({ db }: Service, first: PlanRow): AsyncGenerator<PlanRow> {
  for (let plan = first; ;) {
    yield plan;
    if (plan.state !== 'queued' && plan.state !== 'running') return;
    await sleep(PROGRESS_POLL_MS);
    plan =
      (await planById(db, plan.id).catch((error: unknown) => (isOutage(error) ? undefined : Promise.reject(error)))) ??
      plan;
  }
}
