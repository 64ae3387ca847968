import { allPages, ask, graphql, type NodeOf, type ResultOf } from '@samkjor/web';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';

const MEETING_POINTS = graphql(`
  query ($after: String) {
    meetingPoints(includeRetired: true, first: 1000, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        zone
        lat
        lon
        isRetired
      }
    }
  }
`);

export type MeetingPoint = NodeOf<ResultOf<typeof MEETING_POINTS>>;

export function useMeetingPoints(): UseQueryResult<MeetingPoint[]> {
  return useQuery({ queryKey: ['meeting points'], queryFn: () => allPages((after) => ask(MEETING_POINTS, { after })) });
}

/** A home is in the zone of its nearest meeting point. Each is named by its id. */
export function useZones(): { id: string; name: string }[] {
  const zones = new Set(useMeetingPoints().data?.flatMap(({ zone }) => zone ?? []));
  return [...zones].sort().map((name) => ({ id: name, name }));
}
