import {
  createEmployer,
  deleteEmployer,
  removeWorkplace,
  renameEmployer,
  saveWorkplace,
  under,
  WORKPLACE_METRES,
} from '@samkjor/service';
import { allEmployers, countEmployees, type EmployerRow, type WorkplaceRow, workplacesInUse } from '@samkjor/store';
import { ADMINS, staff } from '../../access.ts';
import { builder, mutation, onlyFor, query, withoutNulls } from '../builder.ts';
import { ParticipantType, PlaceType } from '../refs.ts';
import { PlaceInput } from '../trips/wish.ts';

const { compare } = new Intl.Collator('nb');

const WorkplaceType = builder
  .objectRef<WorkplaceRow>('Workplace')
  .implement({
    description: `Where an employer's people work. Its files may name it, and reports count under it the trips that end within ${WORKPLACE_METRES} m.`,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Stays the same through changes.' }),
      name: t.exposeString('name', { description: "Unique among the employer's." }),
      place: t.field({
        type: PlaceType,
        description: 'Where it is.',
        resolve: ({ lat, lon, address }) => ({ lat, lon, label: address ?? undefined }),
      }),
    }),
  });

const EmployerType = builder
  .objectRef<EmployerRow>('Employer')
  .implement({
    description: 'Somebody whose people take part. An admin who imports from a new sender makes one of that name.',
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Stays the same through changes.' }),
      name: t.exposeString('name', { description: 'Unique, in any case.' }),
      sender: t.exposeString('sender', { description: 'To import its files with. It stays when the name changes.' }),
      people: t.int({
        description: 'How many participants it has. For admins.',
        ...onlyFor(ADMINS),
        resolve: ({ id }, _, { service }) => countEmployees(service.db, id),
      }),
      workplaces: t.field({
        type: [WorkplaceType],
        description: 'By name.',
        resolve: ({ id }, _, { service }) => workplacesInUse(service.db, id),
      }),
    }),
  });

const WorkplaceInput = builder.inputType('WorkplaceInput', {
  description: 'A workplace to save.',
  fields: (t) => ({
    id: t.id({ description: 'That of the one to change.' }),
    employerId: t.id({ required: true, description: 'Whose it is.' }),
    name: t.string({ required: true, description: 'What its people call it.' }),
    place: t.field({ type: PlaceInput, required: true, description: 'Where it is.' }),
  }),
});

builder.objectFields(ParticipantType, (t) => ({
  employerId: t.id({
    nullable: true,
    description: 'That of their employer, by a file or by an admin.',
    resolve: async ({ id, employerId }, _, context) => ((await context.sees(id, 'TRIPS_READ')) ? employerId : null),
  }),
}));

query('employers', staff('TRIPS_READ', 'HISTORY_READ'), (t) =>
  t.field({
    type: [EmployerType],
    description: 'All employers, by name.',
    resolve: async (_, __, { service }) => (await allEmployers(service.db)).sort((a, b) => compare(a.name, b.name)),
  }),
);

mutation('createEmployer', ADMINS, (t) =>
  t.field({
    type: EmployerType,
    description: 'Adds an employer. It gets the people whom a sender of that name has imported.',
    args: { name: t.arg.string({ required: true }) },
    resolve: (_, { name }, { service, viewer }) => createEmployer(service, viewer, name),
  }),
);

mutation('renameEmployer', ADMINS, (t) =>
  t.field({
    type: EmployerType,
    description: 'Gives an employer another name.',
    args: { id: t.arg.id({ required: true }), name: t.arg.string({ required: true }) },
    resolve: (_, { id, name }, { service, viewer }) => renameEmployer(service, viewer, id, name),
  }),
);

mutation('deleteEmployer', ADMINS, (t) =>
  t.id({
    description: 'Deletes an employer with its workplaces. It is a CONFLICT if it has people. Returns its id.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { service, viewer }) => deleteEmployer(service, viewer, id).then(() => id),
  }),
);

mutation('saveWorkplace', ADMINS, (t) =>
  t.field({
    type: WorkplaceType,
    description: 'Adds a workplace, or changes one. No trip changes.',
    args: { input: t.arg({ type: WorkplaceInput, required: true }) },
    resolve: (_, { input }, { service, viewer }) =>
      under('input', () => saveWorkplace(service, viewer, withoutNulls(input))),
  }),
);

mutation('removeWorkplace', ADMINS, (t) =>
  t.id({
    description: 'Takes a workplace out of use. Reports of the time before still have it. Returns its id.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { service, viewer }) => removeWorkplace(service, viewer, id).then(() => id),
  }),
);
