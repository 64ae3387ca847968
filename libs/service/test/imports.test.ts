import { importMeetingPoints, OPERATOR } from '@samkjor/service';
import { expect, test } from 'vitest';
import { codesOf, openImports, ROW } from './open-imports.ts';

test("a saved mapping reads its sender's later files with those headers, and holds no home", async () => {
  const { send, db } = await openImports();
  const foreign = { role: undefined, Funktion: 'Fahrer', origin: 'Daheim' };
  const columns = {
    columns: { Funktion: 'role' },
    values: { role: { Fahrer: 'driver' }, origin: { Daheim: ROW.origin } },
  };
  await send([foreign], { sender: 'a', columns, saveColumns: true, dryRun: true });
  expect(await db.importMapping.count()).toBe(0);
  expect(codesOf(await send([foreign], { sender: 'a', columns, saveColumns: true }))).toEqual(['MAPPING_PARTLY_SAVED']);
  expect(JSON.stringify((await db.importMapping.findFirst()).mapping)).not.toMatch('50.01');
  const next = [{ ...foreign, origin: ROW.origin, date: '2027-01-18', more: 'x' }];
  expect(await send(next, { sender: 'a' })).toMatchObject({
    created: 1,
    warnings: [expect.stringContaining('saved for this employer on 2027-01-04'), expect.any(String)],
  });
  await expect(send(next, { sender: 'b' })).rejects.toThrow('lacks these columns: role');
  expect((await send([{ date: '2027-01-19' }], { sender: 'a' })).warnings).toEqual([]);
});

test('meeting points that were known by their names take the numbers that are now read, and swapped ones are warned of', async () => {
  const { service, send, db } = await openImports();
  const post = (text) => importMeetingPoints(service, OPERATOR, Buffer.from(text), {});
  await post('navn;lat;lon\nTorget;50;10');
  expect([(await post('Nr;navn;lat;lon\n7;Torget;50;10')).created, await db.meetingPoint.findMany()]).toMatchObject([
    0,
    [{ code: '7' }],
  ]);
  await send([{}]);
  expect((await post('navn;lat;lon\nKaia;10;50')).warnings).toEqual([expect.stringContaining('seem to be swapped')]);
});
