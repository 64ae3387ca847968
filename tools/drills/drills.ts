// `npm run drills`: breaks a running installation in several ways, and checks that it holds. Needs Linux.
// `npm run drills -- <word>` runs those with the word in their name. SEED chooses the network's faults and the
// stories, and STEPS the stories' length.
import { markdownTable } from '../markdown.ts';
import { Rig } from '../rig.ts';
import { faultyNetwork } from './faulty-network.ts';
import { killEverything, killWorker, restartPostgres, restoreBackup, twoOfEach } from './scenarios.ts';
import { longStories } from './stories.ts';

const { SEED = 1, STEPS = 100_000 } = process.env;
const DRILLS = {
  '`kill -9` the worker in the middle of a plan': killWorker,
  '`kill -9` everything under write load': killEverything,
  'Restart Postgres under load': restartPostgres,
  'A faulty network before Postgres': (rig: Rig) => faultyNetwork(rig, Number(SEED)),
  'Two APIs and two workers': twoOfEach,
  'Restore a backup into an empty installation': restoreBackup,
  'Random stories': () => longStories(Number(STEPS), Number(SEED)),
};

const word = process.argv.slice(2).join(' ').toLowerCase();
const chosen = Object.entries(DRILLS).filter(([name]) => name.toLowerCase().includes(word));
if (chosen.length === 0) {
  console.error(`No drill has "${word}" in its name. There are:\n${Object.keys(DRILLS).join('\n')}`);
  process.exit(2);
}

const rows: string[][] = [];
for (const [name, drill] of chosen) {
  console.error(`${name} …`);
  const rig = new Rig();
  try {
    rows.push([name, await drill(rig)]);
  } catch (error) {
    rows.push([name, `FAILED: ${String(error)}`]);
    process.exitCode = 1;
  }
  await rig.close();
  rig.remove();
}
console.log(markdownTable(['Drill', 'Result'], rows));
