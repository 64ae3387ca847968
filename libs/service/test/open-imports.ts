import { importTrips, OPERATOR, undoImport } from '@samkjor/service';
import { DATE } from '../../../test/commuters.ts';
import { openService } from './open-service.ts';

export const ADMIN = { viewer: OPERATOR };
export const ROW = {
  id: '1',
  role: 'driver',
  date: DATE,
  origin: '50.01 10.0',
  destination: '50.2 10.0',
  latest_arrival: '08:00',
};
export const FIRST = { name: 'First Person', phone: '40000001' };
export const SECOND = { name: 'Second Somebody', phone: '40000002', origin: '50.05 10.0' };

export async function openImports() {
  const opened = await openService();
  const { service, db } = opened;
  /** A column that is undefined in the first row is left out. */
  const send = (changes, options = {}) => {
    const rows = changes.map((change, i) => ({ ...ROW, id: String(i + 1), ...change }));
    const headers = Object.keys(rows[0]).filter((header) => rows[0][header] !== undefined);
    const lines = [headers, ...rows.map((row) => headers.map((header) => row[header]))];
    return importTrips(service, OPERATOR, Buffer.from(lines.map((line) => line.join(';')).join('\n')), options);
  };
  const trips = (where = {}) =>
    db.trip.findMany({
      where: { cancelledAt: null, ...where },
      include: { participant: true },
      orderBy: [{ date: 'asc' }, { originLat: 'asc' }, { latestArrival: 'asc' }],
    });
  const diary = async () =>
    (await trips()).map((trip) => `${trip.date.getUTCDate()} ${trip.latestArrival / 3600} ${trip.participant.name}`);
  return { ...opened, send, trips, diary, undo: ({ importId }) => undoImport(service, OPERATOR, importId) };
}

export const codesOf = ({ warningFaults }) => warningFaults.map(({ code }) => code);
