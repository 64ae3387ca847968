import { setTimeout as sleep } from 'node:timers/promises';
import { impactOf, type IsoDate, type StoredTotals } from '@samkjor/domain';
import { isDemoOnCurrentMap, LocalTokens, readSettings, type Service } from '@samkjor/service';
import { boundOfRow, isOutage, isUntouched, listPlans, publishedPlan, scoreOfRow } from '@samkjor/store';
import { figure, proofText } from '../summary.ts';
import { demoLinks } from './demo-links.ts';

const TOKEN_DAYS = 7;
const RETRY_MS = 1000;

/** Prints a way in to an installation that nobody has used, unless its admins sign in at an identity provider. */
export async function inviteFirstAdmin({ db, config }: Service, url: string): Promise<void> {
  if (config.providers.some((provider) => provider.CONSOLE_CLIENT_ID) || !(await isUntouched(db))) return;
  const expiresAt = new Date(Date.now() + 86_400_000);
  const token = await (await LocalTokens.open(db)).sign({ role: 'admin', subject: 'first-admin', expiresAt });
  console.log(
    `The installation is empty. Start a pilot with this link, which signs you in as an admin for a day:\n  ${config.SAMKJOR_PUBLIC_URL ?? url}/start#token=${token}`,
  );
}

/** Waits for the demo's plan, also through an outage, and prints it with ways to go on. */
export async function welcome(service: Service, url: string, date: IsoDate, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    try {
      return await printWhenPlanned(service, url, date, signal);
    } catch (error) {
      if (!isOutage(error)) throw error;
      await sleep(RETRY_MS);
    }
  }
}

async function printWhenPlanned(service: Service, url: string, date: IsoDate, signal: AbortSignal): Promise<void> {
  const { db } = service;
  const latest = async (): ReturnType<typeof publishedPlan> =>
    (await publishedPlan(db, date)) ?? (await listPlans(db, { from: date, to: date }).page({ size: 1 }))[0];
  if (!(await isDemoOnCurrentMap(service)))
    console.log(
      'The demo in this installation was not made on the map that it has now. For a new one, give --data a new folder.',
    );
  let plan = await latest();
  if (plan?.state !== 'published')
    console.log(`Planning the demo's ${service.map ? 'made-up' : 'Sotra'} commuters for ${date} …`);
  for (; plan && ['queued', 'running'].includes(plan.state); plan = await latest()) {
    await sleep(200);
    if (signal.aborted) return;
  }
  const token = await (
    await LocalTokens.open(db)
  ).sign({ role: 'admin', subject: 'demo-admin', expiresAt: new Date(Date.now() + TOKEN_DAYS * 86_400_000) });
  const query = `{ publishedPlan(date: "${date}") { served rides(first: 2) { nodes { departure stops { action time place { label } } } } } }`;
  const lines = [`The demo's plan for ${date} is ${plan?.state}. ${plan?.failure ?? ''}`];
  if (plan?.totals) {
    const impact = impactOf(plan.totals as StoredTotals, (await readSettings(db)).co2GramsPerKm);
    lines.push(
      `  ${impact.served} of ${impact.passengers} passenger trips have a ride. That leaves ${impact.carsSaved} cars at home, and saves ${figure(impact.kmSaved)} km and ${figure(impact.co2SavedKg)} kg CO₂.`,
      `  Proof: ${proofText(scoreOfRow(plan)!, boundOfRow(plan))}.`,
      `  Travel times: ${plan.travelSource}.`,
    );
  }
  lines.push(
    '',
    ...(await demoLinks(service, url, date)),
    '',
    'Open the console, signed in as an admin:',
    `  ${url}/day?date=${date}#token=${token}`,
    '',
    'Or ask the API:',
    `  curl ${url}/graphql -H 'content-type: application/json' -H 'authorization: Bearer ${token}' -d '${JSON.stringify({ query })}'`,
  );
  console.log(`\n${lines.join('\n')}\n`);
}
