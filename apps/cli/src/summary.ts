import {
  type Bound,
  certifiedGap,
  groupBy,
  impactOf,
  isWholeDay,
  meetsBound,
  type Objectives,
  type Plan,
  planTotals,
  type Rules,
  scoreOf,
  type UnservedReason,
} from '@samkjor/domain';

const REASONS: Record<UnservedReason, string> = {
  unreachable: 'with no road',
  'cars-taken': 'whose possible cars are taken',
  'detour-too-long': 'too far out of the way',
  'no-driver-at-that-time': 'with no driver at that time',
  'no-ride-other-way': 'with no ride the other way',
};

export function figure(value: number, decimals = 0): string {
  return value.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** A file's own text must not steer the terminal. */
export function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, ' ');
}

function cars(count: number): string {
  return `${figure(count)} ${count === 1 ? 'car' : 'cars'}`;
}

function percent(share: number | null): string {
  return share === null ? '' : ` (${figure(100 * share, 1)}%)`;
}

/** Rounded up, since the gap is a promise. */
export function gapText(plan: Objectives, bound: Objectives): string {
  return `${figure(Math.ceil(1e4 * certifiedGap(plan.driverSeconds, bound.driverSeconds)) / 100, 2)}%`;
}

export function proofText(plan: Bound, bound: Bound | undefined): string {
  if (!bound) return 'none';
  if (meetsBound(plan, bound))
    return `optimal: no plan ${bound.unserved === undefined ? '' : 'leaves fewer trips unserved, '}serves more, or as many in less time`;
  const [fewer, more] = [plan.unserved! - bound.unserved!, bound.served - plan.served];
  const left = fewer > 0 ? `at most ${figure(fewer)} fewer trips could be unserved; with no more unserved, ` : '';
  const seats = more > 0 ? `at most ${figure(more)} more could have had a ride` : 'nobody more could have had a ride';
  return `${left}${seats}; as many would take at most ${gapText(plan, bound)} less driver time (the certified gap)`;
}

/** A plan in a few lines. */
export function summary(rules: Rules, plan: Plan, elapsedSeconds: number, personOf?: (trip: string) => string): string {
  const impact = impactOf(planTotals(rules, plan, personOf));
  const isDay = isWholeDay(rules.problem);
  const unserved = [...groupBy(plan.unserved, (entry) => entry.reason)].map(
    ([reason, list]) => `${figure(list.length)} ${REASONS[reason]}`,
  );
  const lines: [string, string | false | undefined][] = [
    [
      'Served',
      `${figure(plan.served)} of ${figure(impact.passengers)} ${isDay ? 'passenger trips' : 'passengers'}${percent(impact.servedShare)}`,
    ],
    [
      'Driver time',
      `${figure(plan.driverSeconds / 60)} min (${figure(plan.driverSeconds)} s) in ${isDay ? `${figure(plan.routes.length)} rides` : cars(plan.routes.length)}`,
    ],
    ['Proof', proofText(scoreOf(plan), plan.bound)],
    [
      'Saved',
      `${cars(impact.carsSaved)}${percent(impact.carsSavedShare)}, ${figure(impact.kmSaved)} km${percent(impact.kmSavedShare)}, ${figure(impact.co2SavedKg)} kg CO₂`,
    ],
    [
      'Extra time',
      plan.served > 0 &&
        `${figure(impact.driverExtraMinutes!, 1)} min a driver, ${figure(impact.passengerExtraMinutes!, 1)} min a passenger`,
    ],
    [
      'Meeting points',
      impact.accessMinutes !== null &&
        `used by ${figure(100 * impact.meetingPointShare!)}% of those served, ${figure(impact.accessMinutes, 1)} min away`,
    ],
    ['No ride', unserved.join(', ')],
    ['No route', plan.unrouted.map(({ driver, reason }) => `${driver} (${reason})`).join(', ')],
    ...plan.rejected.map(({ trip, detail }): [string, string] => ['Left out', `${trip}: ${detail}`]),
    ['Travel times', plan.travelSource],
    ...plan.warnings.map((warning): [string, string] => ['Warning', warning]),
  ];
  const body = lines.filter(([, text]) => text).map(([label, text]) => `  ${label.padEnd(15)}${text}`);
  return [`${rules.problem.name}, planned in ${figure(elapsedSeconds, 1)} s`, ...body].map(printable).join('\n');
}
