import { allPages, ask, graphql, type ResultOf } from '@samkjor/web';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useMemo } from 'react';
import { ConsoleMap } from '../../parts/console-map.tsx';
import { useMeetingPoints } from '../../parts/meeting-points.ts';
import { t } from '../../texts.ts';
import { DRAWN_RIDE, pinsOf, shapesOf } from './day-scene.ts';
import { type Car, pathOf, useUnserved } from './queries.ts';

const RIDES = graphql(
  `
    query ($id: ID!, $isTripHome: Boolean, $after: String) {
      plan(id: $id) {
        cars(filter: { isTripHome: $isTripHome }, first: 250, after: $after) {
          totalCount
          pageInfo {
            hasNextPage
            endCursor
          }
          nodes {
            ...DrawnRide
          }
        }
      }
    }
  `,
  [DRAWN_RIDE],
);

const LEGEND = {
  ride: t('common.ride'),
  point: t('common.meetingPoint'),
  walk: t('rides.wayToIt'),
  unserved: t('rides.noRide'),
};

interface Props {
  readonly planId: string;
  readonly isTripHome: boolean;
  readonly chosen: Car | null | undefined;
  /** A large day's lines take seconds, and must not hold up its list. */
  readonly isHeldBack: boolean;
  readonly onPick: (car: string | undefined) => void;
}

export function DayMap({ planId, isTripHome, chosen, isHeldBack, onPick }: Props): ReactNode {
  const points = useMeetingPoints().data;
  const unserved = useUnserved(planId, isHeldBack).data;
  const rides = useQuery({
    queryKey: ['drawn rides', planId, isTripHome],
    enabled: !isHeldBack,
    staleTime: 'static',
    placeholderData: keepPreviousData,
    queryFn: (): Promise<ResultOf<typeof DRAWN_RIDE>[]> =>
      allPages(async (after) => (await ask(RIDES, { id: planId, isTripHome, after }))!.cars),
  }).data;
  const shapes = useMemo(() => {
    const day = { rides: rides ?? [], unserved: unserved?.filter(({ trip }) => trip?.isTripHome === isTripHome) ?? [] };
    return shapesOf(day, isTripHome, points ?? [], chosen?.id);
  }, [rides, unserved, isTripHome, points, chosen?.id]);
  const pins = useMemo(() => pinsOf(chosen), [chosen]);
  const focus = useMemo(
    () => ({
      key: chosen?.trip?.id ?? String(Boolean(rides?.length)),
      positions: (chosen ? [chosen] : (rides ?? [])).flatMap(pathOf),
    }),
    [chosen, rides],
  );
  if (isHeldBack) return <div className="map" />;
  return (
    <ConsoleMap
      label={t('rides.mapOfRides')}
      shapes={shapes}
      pins={pins}
      focus={focus}
      legend={chosen ? { chosen: t('rides.chosen'), ...LEGEND } : LEGEND}
      onPick={onPick}
    />
  );
}
