// `npm run bench:files [-- MAP]`: how long large trip files take to read, each in a process of its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { chunks, formatLocalTime, Random } from '@samkjor/domain';
import { columnsNamed, csvHeader, csvLines, type CsvValue, FILE_LIMITS, readTrips, xlsxFile } from '@samkjor/exchange';
import { AddressBook, prepareMap, RegionMap } from '@samkjor/map';
import { markdownTable } from '../markdown.ts';
import { note, rows } from './measures.ts';

const BY_ADDRESS = 36_000;
const COLUMNS = [
  'id',
  'name',
  'role',
  'date',
  'origin_lat',
  'origin_lon',
  'destination_lat',
  'destination_lon',
  'latest_arrival',
  'seats',
];
const TYPED = ['Navn', 'Rolle', 'Dager', 'Fra', 'Til', 'Oppmøte', 'Ledige seter'];

const random = new Random(1);
const near = (degrees: number): number => Math.round(1e5 * (degrees + random.next() / 10)) / 1e5;
const arrival = (): string => formatLocalTime(21_600 + 300 * Math.floor(36 * random.next()));
const csv = (columns: string[], table: CsvValue[][]): string => csvHeader(columns, 'excel') + csvLines(table, 'excel');
const many = (length: number, row: (i: number) => CsvValue[]): CsvValue[][] => Array.from({ length }, (_, i) => row(i));

async function openMap(path: string): Promise<RegionMap> {
  return new RegionMap(await prepareMap(path, { cacheFolder: process.env.SAMKJOR_MAP_CACHE, withGraph: false }));
}

/** From the file on disk to its trips, with the address book made on the way. */
async function readOne(path: string, mapPath?: string): Promise<void> {
  const start = performance.now();
  const addresses = mapPath ? new AddressBook(await (await openMap(mapPath)).addresses()) : undefined;
  const { trips, commutes, faults } = await readTrips(readFileSync(path), { addresses, timeZone: 'Europe/Oslo' });
  const [seconds, megabytes] = [(performance.now() - start) / 1000, process.resourceUsage().maxRSS / 1024];
  const [good, bad] = [trips.length + commutes.length, new Set(faults.map(({ row }) => row)).size].map((count) =>
    count.toLocaleString('en'),
  );
  console.log(`${seconds.toFixed(1)} s; ${Math.round(megabytes)} MB; ${good} read, ${bad} refused`);
}

async function compare(mapPath?: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'samkjor-files-'));
  const measure = (what: string, content: string | Buffer, ...more: string[]): void => {
    writeFileSync(join(folder, 'trips'), content);
    const args = [...process.execArgv, process.argv[1], '--read', join(folder, 'trips'), ...more];
    note(what, execFileSync(process.execPath, args).toString().trim());
  };
  try {
    const plain = many(FILE_LIMITS.rows, (i) => [
      `t${i}`,
      `Person ${i}`,
      'driver',
      '2027-01-11',
      near(60.3),
      near(5),
      near(60.35),
      near(5.3),
      arrival(),
      3,
    ]);
    measure('200,000 rows of CSV', csv(COLUMNS, plain));
    const columns = columnsNamed(COLUMNS).with(8, { header: COLUMNS[8], format: 'time' });
    measure('The same as xlsx', await buffer(xlsxFile([{ name: 'trips', columns, batches: chunks(plain, 1000) }])));
    const typed = many(FILE_LIMITS.rows, (i) => [
      `Person ${i}`,
      'Begge',
      'man-fre',
      `${near(60.3)} ${near(5)}`,
      '60.39 5.32',
      `kl ${arrival()}`,
      '3 stk',
    ]);
    measure('200,000 rows as people type them, without ids', csv(TYPED, typed));
    measure(
      '200,000 rows with two bad cells each',
      csv(
        COLUMNS,
        plain.map((row) => row.with(2, 'pilot').with(8, 'soon')),
      ),
    );
    if (!mapPath) return console.error('Skipping the rows by address, as no map is named.');
    const houses = (await (await openMap(mapPath)).addresses()).filter(({ number, name }) => number && !name);
    const byAddress = (slip: (street: string) => string): string => {
      const address = ({ street, number, town } = random.pick(houses)): string => `${slip(street!)} ${number}, ${town}`;
      const table = many(BY_ADDRESS, (i) => [`t${i}`, 'driver', '2027-01-11', address(), address(), arrival()]);
      return csv(['id', 'role', 'date', 'origin', 'destination', 'latest_arrival'], table);
    };
    measure(
      `36,000 rows by address, among ${houses.length.toLocaleString('en')} houses`,
      byAddress((street) => street),
      mapPath,
    );
    measure(
      'The same with every tenth street misspelt',
      byAddress((street) => (random.next() < 0.1 ? street.replace(/(.{3})./, '$1x') : street)),
      mapPath,
    );
  } finally {
    rmSync(folder, { recursive: true });
    console.log(markdownTable(['What', 'Result'], rows));
  }
}

const [first, ...rest] = process.argv.slice(2);
await (first === '--read' ? readOne(rest[0], rest[1]) : compare(first));
