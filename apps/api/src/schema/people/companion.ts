import { companionIdOf, firstNameOf } from '@samkjor/service';
import type { ParticipantRow } from '@samkjor/store';
import type { Context } from '../../context.ts';
import { builder } from '../builder.ts';

export async function idForViewer({ id }: ParticipantRow, _: unknown, context: Context): Promise<string> {
  return (await context.sees(id)) ? id : companionIdOf((await context.self())?.id ?? '', id);
}

export const CompanionType = builder
  .objectRef<ParticipantRow>('Companion')
  .implement({
    description: 'Somebody in the same car, as far as the others may know them.',
    fields: (t) => ({
      id: t.id({
        description:
          "What `avoid` takes. It is the same on every day, but each viewer has their own for another person. Admins get the participant's.",
        resolve: idForViewer,
      }),
      firstName: t.string({ description: 'Their first name.', nullable: true, resolve: firstNameOf }),
      carDescription: t.exposeString('carDescription', { description: 'How to recognise their car.', nullable: true }),
      phone: t.string({
        description: 'Their phone number, if they have agreed to share it.',
        nullable: true,
        resolve: (person) => (person.sharesPhone ? person.phone : null),
      }),
    }),
  });
