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
