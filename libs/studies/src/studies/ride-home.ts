import { groupBy, People, pickupsOf, type Plan, type Problem } from '@samkjor/domain';
import type { Section } from '../report/section.ts';
import { byVariant, inPercent, percent, type Study, variantTrials } from '../study.ts';
import { mean, pooledImpact, type Result } from '../trials.ts';
import { asWholeDays, withFixedRoles, withPeople, withTripsApart } from '../whole-days.ts';

const SAMPLE_SEED = 1;
const ONE_WAY = 'Ride one way only';
const TAKE_UP = [0.025, 0.05, 0.1, 0.25, 1];
const PLANS: Record<string, (day: Problem) => Problem> = {
  'Separate trips': (day) => withTripsApart(withFixedRoles(day)),
  'Both ways or neither': withFixedRoles,
  'And either role': (day) => day,
};

/** What the promise of a ride home costs, and what letting the plan choose who drives wins back. */
export const rideHome: Study = {
  title: 'The ride home',
  takesWholeDays: true,
  full: { groups: ['morning'], instances: 1, seeds: 1, timeLimitSeconds: 120 },
  quick: { groups: ['hour'], instances: 1, seeds: 1, timeLimitSeconds: 6 },
  trials: (instances, design) =>
    instances.flatMap(({ group, problem: given }) => {
      const everybody = asWholeDays(given, SAMPLE_SEED);
      const people = new People(everybody);
      const personOf = (trip: string): string => people.of(trip)!.id;
      const measure = (plan: Plan): Record<string, number> => ({ [ONE_WAY]: ridingOneWay(plan, personOf) });
      return TAKE_UP.flatMap((share) =>
        variantTrials(inPercent(share), PLANS, [{ group, problem: withPeople(everybody, share, SAMPLE_SEED) }], design),
      ).map((trial) => ({ ...trial, personOf, measure }));
    }),
  sections: (results) => [section(results)],
};

/** How many people have a ride for one trip, and none for another. */
function ridingOneWay({ routes, unserved }: Plan, personOf: (trip: string) => string): number {
  const riding = new Set(routes.flatMap(pickupsOf).map((stop) => personOf(stop.passenger)));
  return new Set(unserved.map((entry) => personOf(entry.passenger)).filter((person) => riding.has(person))).size;
}

function section(results: readonly Result[]): Section {
  const levels = [...groupBy(results, (result) => result.series)];
  const rows = levels.flatMap(([takeUp, own]) =>
    byVariant(own).map(([plan, runs]) => [
      `${takeUp}: ${plan}`,
      mean(runs, (run) => run.totals.cars),
      mean(runs, (run) => run.served),
      mean(runs, (run) => run.figures[ONE_WAY]),
      percent(pooledImpact(runs).carsSavedShare),
      mean(runs, (run) => run.totals.passengers - run.served),
      percent(pooledImpact(runs).kmSavedShare),
      mean(runs, (run) => run.bound.served),
    ]),
  );
  const series = Object.keys(PLANS).map((name) => ({
    name,
    values: levels.map(([, own]) => percent(pooledImpact(own.filter((run) => run.variant === name)).carsSavedShare)),
  }));
  return {
    title: 'By take-up',
    text: 'A car is left at home by somebody who rides all day. In the first two plans, half of those who would drive or ride have chosen each.',
    table: {
      columns: [
        'Take-up and plan',
        'People',
        'Trips served',
        ONE_WAY,
        'Cars left at home %',
        'Trips unserved',
        'Km saved %',
        'Bound on served',
      ],
      rows,
    },
    chart: {
      style: 'lines',
      xLabel: 'Take-up',
      yLabel: 'Cars left at home %',
      categories: levels.map(([takeUp]) => takeUp),
      series,
    },
  };
}
