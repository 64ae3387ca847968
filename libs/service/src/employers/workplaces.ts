import { fault, InputError, parsePlace, parseWith, plainText, type Point, PointIndex } from '@samkjor/domain';
import {
  type Db,
  lock,
  markWorkplaceRemoved,
  type WorkplaceRow,
  workplacesById,
  workplacesInUse,
  writeWorkplace,
} from '@samkjor/store';
import { logged } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { found, under } from '../errors.ts';
import type { Service } from '../service.ts';
import { type PlaceRequest, resolvePlace } from '../trips/wishes.ts';
import { employerWithId, isSameName } from './employers.ts';

/** A trip that ends this near to a workplace is counted under it. */
export const WORKPLACE_METRES = 300;

export interface WorkplaceRequest {
  readonly id?: string;
  readonly employerId: string;
  readonly name: string;
  readonly place: PlaceRequest;
}

/** Trips have their own copy of where it is, and do not follow a move. */
export function saveWorkplace(service: Service, viewer: Viewer, request: WorkplaceRequest): Promise<WorkplaceRow> {
  const { id, employerId } = request;
  const name = parseWith(plainText(200).min(1), request.name, ['name']);
  return logged(service, viewer, 'saveWorkplace', async (tx) => {
    await lock(tx, 'employers');
    const own = await workplacesInUse(tx, (await employerWithId(tx, employerId)).id);
    if (id !== undefined)
      found(
        own.find((each) => each.id === id),
        'workplace',
      );
    if (own.some((each) => each.id !== id && isSameName(each.name, name)))
      throw new InputError(fault('NAME_TAKEN'), ['name']);
    const { lat, lon, label } = await under('place', async () =>
      parsePlace(await resolvePlace(service, tx, request.place)),
    );
    return writeWorkplace(tx, { id, employerId, name, lat, lon, address: label ?? null });
  });
}

export function removeWorkplace(service: Service, viewer: Viewer, id: string): Promise<WorkplaceRow> {
  return logged(service, viewer, 'removeWorkplace', async (tx) =>
    markWorkplaceRemoved(tx, found((await workplacesById(tx, [id]))[0], 'workplace').id, service.now()),
  );
}

/** Tells which workplace a place is. */
export class Workplaces {
  private constructor(private readonly index: PointIndex<WorkplaceRow>) {}

  static async read(db: Db): Promise<Workplaces> {
    return new Workplaces(new PointIndex(await workplacesInUse(db)));
  }

  /** Somebody with an employer can be only at one of its own. */
  at(point: Point, employerId: string | undefined): WorkplaceRow | undefined {
    if (this.index.items.length === 0) return undefined;
    return this.index
      .within(point, WORKPLACE_METRES)
      .find(({ item }) => item.employerId === (employerId ?? item.employerId))?.item;
  }
}
