import { type MeetingPoint, type PlanningSettings, type Problem, ServiceDay, type Trip } from '@samkjor/domain';
import type { Fetching } from './leg-fetcher.ts';
import type { TravelOptions, TravelSources } from './travel-sources.ts';

export interface ProblemRequest extends Fetching {
  readonly day: ServiceDay;
  readonly trips: readonly Trip[];
  readonly meetingPoints: readonly MeetingPoint[];
  readonly settings: PlanningSettings;
  readonly travel: TravelOptions;
  /** A problem to add the trips to. Its locations keep their places, and its matrix may be written to. */
  readonly base?: Problem;
  /** Those that the base was built with. By default they are chosen by where the trips are. */
  readonly sources?: TravelSources;
}
