// `npm run drills`: breaks a running installation in five ways, and checks that it holds. Needs Linux.
import { markdownTable } from '../markdown.ts';
import { Rig } from '../rig.ts';
import { killEverything, killWorker, restartPostgres, restoreBackup, twoOfEach } from './scenarios.ts';

const DRILLS = {
  '`kill -9` the worker in the middle of a plan': killWorker,
  '`kill -9` everything under write load': killEverything,
  'Restart Postgres under load': restartPostgres,
  'Two APIs and two workers': twoOfEach,
  'Restore a backup into an empty installation': restoreBackup,
};

const rows: string[][] = [];
for (const [name, drill] of Object.entries(DRILLS)) {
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
