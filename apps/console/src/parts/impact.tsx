import { figure, graphql, percent, type ResultOf } from '@samkjor/web';
import type { ReactNode } from 'react';
import { t } from '../texts.ts';
import { Figures } from './layout.tsx';

export const IMPACT = graphql(`
  fragment Impact on Impact {
    drivers
    passengers
    served
    servedShare
    confirmed
    denied
    carsSaved
    carsSavedShare
    kmSaved
    kmSavedShare
    co2SavedKg
    occupancy
    driverExtraMinutes
    passengerExtraMinutes
  }
`);

export type Impact = ResultOf<typeof IMPACT>;

export function ImpactFigures({ impact }: { impact: Impact }): ReactNode {
  return (
    <Figures
      items={[
        [
          t('impact.passengersWithRide'),
          figure(impact.served),
          t('impact.ofAll', { count: impact.passengers, share: percent(impact.servedShare, 1) }),
        ],
        ...confirmedFigure(impact),
        [t('impact.drivers'), figure(impact.drivers), t('impact.occupancy', { people: figure(impact.occupancy, 1) })],
        [
          t('impact.carsLeftAtHome'),
          figure(impact.carsSaved),
          t('impact.ofAllCars', { share: percent(impact.carsSavedShare) }),
        ],
        [
          t('impact.drivingSaved'),
          `${figure(impact.kmSaved)} km`,
          t('impact.ofAllDriving', { share: percent(impact.kmSavedShare) }),
        ],
        [t('impact.co2Saved'), `${figure(impact.co2SavedKg)} kg`],
        [
          t('impact.driverExtraTime'),
          `${figure(impact.driverExtraMinutes, 1)} min`,
          t('impact.passengerExtra', { minutes: figure(impact.passengerExtraMinutes, 1) }),
        ],
      ]}
    />
  );
}

/** A draft has none. */
function confirmedFigure({ confirmed, denied, served }: Impact): [string, string, string][] {
  if (confirmed === null) return [];
  return [[t('impact.confirmed'), figure(confirmed), t('impact.confirmedOf', { planned: served, denied: denied! })]];
}
