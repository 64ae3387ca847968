import type { ReactNode } from 'react';
import { figure, percent, say } from '../language.ts';
import { Figures } from './layout.tsx';

const FIELDS = [
  'drivers',
  'passengers',
  'served',
  'servedShare',
  'carsSaved',
  'carsSavedShare',
  'kmSaved',
  'kmSavedShare',
  'co2SavedKg',
  'occupancy',
  'driverExtraMinutes',
  'passengerExtraMinutes',
] as const;

export type Impact = Record<(typeof FIELDS)[number], number | null>;
export const IMPACT = FIELDS.join(' ');

export function ImpactFigures({ impact }: { impact: Impact }): ReactNode {
  return (
    <Figures
      items={[
        [
          say('Passengers with a ride', 'Passasjerer med skyss'),
          figure(impact.served),
          `${say('of', 'av')} ${figure(impact.passengers)} (${percent(impact.servedShare, 1)})`,
        ],
        [
          say('Drivers', 'Sjåfører'),
          figure(impact.drivers),
          `${figure(impact.occupancy, 1)} ${say('people a car', 'personer per bil')}`,
        ],
        [say('Kilometres saved', 'Kilometer spart'), figure(impact.kmSaved), percent(impact.kmSavedShare)],
        [say('CO₂ saved', 'CO₂ spart'), `${figure(impact.co2SavedKg)} kg`],
        [
          say("A driver's extra time", 'Ekstra tid per sjåfør'),
          `${figure(impact.driverExtraMinutes, 1)} min`,
          `${say('a passenger', 'per passasjer')} ${figure(impact.passengerExtraMinutes, 1)}`,
        ],
      ]}
    />
  );
}
