import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { askAll, PAGE_INFO } from '../api.ts';

export interface MeetingPoint {
  readonly id: string;
  readonly name: string;
  readonly zone: string | null;
  readonly lat: number;
  readonly lon: number;
  readonly isRetired: boolean;
}

const QUERY = `query ($after: String) { meetingPoints(includeRetired: true, first: 1000, after: $after) { nodes { id name zone lat lon isRetired } ${PAGE_INFO} } }`;

export function useMeetingPoints(): UseQueryResult<MeetingPoint[]> {
  return useQuery({ queryKey: [QUERY], queryFn: () => askAll<MeetingPoint>(QUERY, {}) });
}
