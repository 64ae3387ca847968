import { formatLocalTime } from '@samkjor/domain';
import { describeFault, readTrips } from '@samkjor/exchange';
import { workbook } from '../../../test/workbook.ts';

export const POINTS = [
  { id: 'A', name: 'Ågotnes', lat: 60.4, lon: 5 },
  { id: 'S', name: 'Straume', lat: 60.36, lon: 5.12 },
  { id: 'B', name: 'Bergen sentrum', lat: 60.39, lon: 5.32 },
];

export const ROW = {
  id: '1',
  role: 'driver',
  date: '2027-01-11',
  origin: 'Ågotnes',
  destination: 'B',
  latest_arrival: '08:00',
};

/** From text, from bytes, or from rows of cells as a workbook. The faults are worded. */
export async function read(file, options = {}) {
  const bytes = typeof file === 'string' ? Buffer.from(file) : Array.isArray(file) ? workbook(file) : file;
  const result = await readTrips(bytes, {
    meetingPoints: POINTS,
    today: '2026-12-20',
    timeZone: 'Europe/Oslo',
    ...options,
  });
  return { ...result, faults: result.faults.map(describeFault) };
}

/** Rows that differ from `ROW` as given, with ids from 1. A column that is undefined in the first is left out. */
export function tableOf(...changes) {
  const rows = changes.map((change, i) => ({ ...ROW, id: String(i + 1), ...change }));
  const headers = Object.keys(rows[0]).filter((header) => rows[0][header] !== undefined);
  return [headers, ...rows.map((row) => headers.map((header) => row[header] ?? ''))];
}

/** The trip of one such row, or else what is wrong with it. */
export async function tripOf(change, options) {
  const { trips, commutes, faults } = await read(tableOf(change), options);
  return trips[0] ?? commutes[0] ?? faults.join('\n');
}

export const clock = (...times) => times.map(formatLocalTime).join('-');
