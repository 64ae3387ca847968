import { MapView, type Position, positionOf, type Scene } from '@samkjor/web';
import { type ReactNode, useMemo } from 'react';
import type { Ride, Trip } from '../../data/trips.ts';
import { t } from '../../texts.ts';
import { haltsOf } from './stops.tsx';

type Drawing = Pick<Scene, 'label' | 'shapes' | 'pins' | 'focus'>;

/** Near enough to tell the sides of a street apart. */
const STANDING_ZOOM = 16.5;

export function RideMap({ trip, ride }: { trip: Trip; ride: Ride }): ReactNode {
  const drawing = useMemo(() => (trip.assignment ? wayToPickup : route)(trip, ride), [trip, ride]);
  return <MapView {...drawing} styleUrl={null} letsPageScroll />;
}

function wayToPickup({ origin }: Trip, { stops: [pickup] }: Ride): Drawing {
  const positions = [origin, pickup.place].map(positionOf);
  return {
    label: t('trip.mapOfPickup'),
    shapes: [
      { kind: 'walk', positions },
      { kind: 'home', positions: [positions[0]] },
    ],
    pins: [{ position: positions[1], text: '1' }],
    focus: { key: String(positions), positions, maxZoom: STANDING_ZOOM },
  };
}

function route(trip: Trip, ride: Ride): Drawing {
  const positions = ride.path as Position[];
  const pins = haltsOf(trip, ride).map(({ place }, i) => ({ position: positionOf(place), text: String(i + 1) }));
  return {
    label: t('trip.mapOfRoute'),
    shapes: [
      { kind: 'ride', positions },
      { kind: 'home', positions: [positionOf(trip.origin)] },
    ],
    pins,
    focus: { key: String(pins.map(({ position }) => position)), positions },
  };
}
