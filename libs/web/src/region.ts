import type { ResultOf } from 'gql.tada';
import { createContext, useContext } from 'react';
import type { Clock } from './formats.ts';
import { graphql } from './graphql/graphql.ts';

export const STREET_MAP = graphql(`
  fragment StreetMap on StreetMap {
    tilePath
    minZoom
    maxZoom
    bounds
    credit
  }
`);

export type StreetMap = ResultOf<typeof STREET_MAP>;

/** What every page may know of the installation. */
export interface Region extends Clock {
  readonly today: string;
  readonly streetMap: StreetMap | null;
}

export const RegionContext = createContext<Region>(undefined as never);

export function useRegion(): Region {
  return useContext(RegionContext);
}
