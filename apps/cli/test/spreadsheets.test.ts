import { readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import readXlsxFile from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { runCli } from '../../../test/cli.ts';
import { openDatabase } from '../../../test/database.ts';
import { scratchFolder } from '../../../test/files.ts';

const folder = scratchFolder();
const write = (name, ...lines) => (writeFileSync(`${folder}/${name}`, lines.join('\n')), `${folder}/${name}`);
const plan = (...args) => runCli(['plan', ...args, '--iterations', '200', '--threads', '1']);
const plansOf = async (...args) =>
  (await plan(...args)).stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const HEADER = 'id;role;date;origin;destination;latest_arrival';
const row = (id, role, date, time, lat = role === 'driver' ? '50.0' : '50.02') =>
  `${id};${role};${date};${lat} 10.0;50.2 10.0;${time}`;
const YEAR = new Date().getFullYear() + 1;
const FOREIGN = write(
  'foreign.csv',
  'Name;Rolle;Datum;Wohnort;Ziel;Ankunft',
  row('T', 'Fahrer', `11.01.${YEAR}`, 8, '50.0'),
  row('U', 'Mitfahrer', `11.01.${YEAR}`, 8),
);
const mappingIn = ({ stderr }) => write('mapping.json', stderr.slice(stderr.indexOf('\n{')));

test('plan prints a mapping with its refusal, reads the file by it, and writes a workbook', async () => {
  const refusal = await plan(FOREIGN);
  expect([refusal.code, refusal.stderr]).toEqual([2, expect.stringMatching(/lacks these columns.*--columns FILE/s)]);
  await plan(FOREIGN, '--columns', mappingIn(refusal), '--out', `${folder}/plan.xlsx`);
  const [{ data }] = await readXlsxFile(`${folder}/plan.xlsx`);
  expect(data.map(([, , name, , role]) => [name, role])).toEqual([
    ['name', 'role'],
    ['T', 'driver'],
    ['U', 'passenger'],
  ]);
});

test('import does the same, tries without storing, and is undone', async () => {
  const env = { DATABASE_URL: (await openDatabase()).pool.options.connectionString };
  const mapping = mappingIn(await runCli(['import', 'trips', FOREIGN], env));
  const send = (...flags) => runCli(['import', 'trips', FOREIGN, '--columns', mapping, ...flags], env);
  expect((await send('--dry-run')).stdout).toContain(
    `2 new, 0 updated, 0 unchanged.\n  row 2: add trip, T, ${YEAR}-01-11`,
  );
  const [, id] = /undo-import (\S+)/.exec((await send()).stderr);
  expect((await runCli(['undo-import'], env)).stdout).toMatch(new RegExp(`^${id} .* import: 2 new`));
  expect((await runCli(['undo-import', id], env)).stdout).toMatch(/^Undone: 2 removed/);
});

test('plan refuses somebody who would ride with themselves, and keeps their nearby trips out of one car', async () => {
  const file = (time) =>
    write(
      'self.csv',
      `${HEADER};earliest_arrival;participant`,
      `${row(1, 'driver', '2027-01-11', '08:00')};07:50;x`,
      `2;passenger;2027-01-11;50.0 10.0;50.01 10.0;${time};07:15;x`,
    );
  expect((await plan(file('07:55'))).stderr).toContain(
    'row 3, column participant: "x" has another trip with an overlapping',
  );
  expect(await plansOf(file('07:40'))).toMatchObject([{ served: 0 }]);
});

test('plan expands weekdays over a period, or the week from their date', async () => {
  const file = write('weekly.csv', `${HEADER};dager`, `${row(1, 'driver', '2027-01-11', 8)};tir, tor`);
  const days = async (...flags) => (await plansOf(file, ...flags)).map(({ date }) => date.slice(5));
  expect([await days(), await days('--from', '2027-01-14', '--to', '2027-01-19')]).toEqual([
    ['01-12', '01-14'],
    ['01-14', '01-19'],
  ]);
});

test('plan matches trips on either side of midnight, and dates a pick-up on the evening before', async () => {
  const rows = [row('d', 'driver', '2027-01-11', '23:55'), row('p', 'passenger', '2027-01-12', '00:00')];
  await plan(write('midnight.csv', HEADER, ...rows), '--out', `${folder}/midnight-plan.csv`);
  const [, passenger] = parse(readFileSync(`${folder}/midnight-plan.csv`), {
    delimiter: ';',
    columns: true,
    bom: true,
  });
  expect(passenger).toMatchObject({
    date: '2027-01-12',
    car: 'd',
    pickup_date: '2027-01-11',
    pickup_time: expect.stringMatching(/^23:/),
  });
  const [, next] = await plansOf(write('shift.csv', `${HEADER};tidligste retur`, rows[0], `${rows[1]};08:00`));
  expect(next.warnings).toEqual([expect.stringMatching(/other side of midnight.*: p\./)]);
});

test('a template is read by plan, which finds it empty', async () => {
  await runCli(['template', '--out', `${folder}/mal.xlsx`, '--meeting-points', 'data/sotra/locations.csv']);
  expect((await plan(`${folder}/mal.xlsx`)).stderr).toMatch(/no trips\s+This sheet was read: "Reiser"/);
});
