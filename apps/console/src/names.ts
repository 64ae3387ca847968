import { graphql, type ResultOf, t } from '@samkjor/web';
export const NAMED = graphql(`
  fragment Named on Participant {
    id
    name
    subject
  }
`);

export type Named = ResultOf<typeof NAMED>;

export function nameOf(person: Named | null | undefined): string {
  return person?.name ?? person?.subject ?? t('common.unnamed');
}

export function placeName(place: { readonly label: string | null }): string {
  return place.label ?? t('common.ownAddress');
}
