import { Button, Checkbox, Textfield } from '@digdir/designsystemet-react';
import { type ReactNode, useState } from 'react';
import { useAnswer, useChange } from '../../api.ts';
import { say } from '../../language.ts';
import { Confirm } from '../../parts/dialogs.tsx';
import { onSubmit } from '../../parts/fields.tsx';
import { Panel } from '../../parts/layout.tsx';
import { Failure, Loaded } from '../../parts/states.tsx';

type Setting = readonly [
  name: string,
  type: 'time' | 'number' | 'text' | 'url' | 'checkbox',
  label: string,
  description?: string,
];
type Settings = Record<string, string | number | boolean | null> & { rushHourFactors: number[] };

const TRAVEL_TIMES = say('Travel times', 'Reisetider');
const GROUPS: readonly (readonly [string, readonly Setting[]])[] = [
  [
    say('The day', 'Dagen'),
    [
      [
        'cutOff',
        'time',
        say('Cut-off', 'Frist'),
        say('Tomorrow is planned at this time.', 'Da planlegges morgendagen.'),
      ],
      [
        'timeLimitSeconds',
        'number',
        say('Search time, in seconds', 'Søketid i sekunder'),
        say('If empty, it grows with the day.', 'Står det tomt, vokser den med dagen.'),
      ],
      [
        'maxPickupShiftMinutes',
        'number',
        say('Promise, in minutes', 'Løfte i minutter'),
        say('How far a promised pick-up may move.', 'Hvor mye en lovet henting kan flyttes.'),
      ],
      [
        'holidayCountry',
        'text',
        say('Public holidays', 'Helligdager'),
        say('Commutes skip those of this country.', 'Faste reiser hopper over dette landets.'),
      ],
      ['reviewBeforePublishing', 'checkbox', say('Review before publishing', 'Se over før publisering')],
    ],
  ],
  [
    say('Rides', 'Skyss'),
    [
      [
        'stopSeconds',
        'number',
        say('Stop time, in seconds', 'Stopptid i sekunder'),
        say('For each place where a car stops.', 'For hvert sted en bil stopper.'),
      ],
      [
        'detourFactor',
        'number',
        say('Longest travel time', 'Lengste reisetid'),
        say('Times the direct time, by default.', 'Ganger direkte tid, som standard.'),
      ],
      [
        'meetingPointCandidates',
        'number',
        say('Meeting points to try', 'Møtesteder å prøve'),
        say('At each end of a trip.', 'I hver ende av en reise.'),
      ],
      [
        'co2GramsPerKm',
        'number',
        say('CO₂, in grams per km', 'CO₂ i gram per km'),
        say('For the impact figures.', 'Til tallene for effekt.'),
      ],
    ],
  ],
  [
    TRAVEL_TIMES,
    [
      [
        'drivingTimeFactor',
        'number',
        say('Driving time factor', 'Faktor for kjøretid'),
        say('Above 1 makes all driving slower.', 'Over 1 gjør all kjøring tregere.'),
      ],
      [
        'ferryWaitMinutes',
        'number',
        say('Ferry wait, in minutes', 'Ventetid på ferje i minutter'),
        say('For each ferry on the map.', 'For hver ferje på kartet.'),
      ],
      [
        'legCacheDays',
        'number',
        say('Keep travel times, in days', 'Behold reisetider i dager'),
        say('Those from OSRM or the map.', 'De fra OSRM eller kartet.'),
      ],
    ],
  ],
  [
    say('Data and map', 'Data og kart'),
    [
      [
        'retentionDays',
        'number',
        say('Keep addresses, in days', 'Behold adresser i dager'),
        say('After that they are gone for good.', 'Deretter er de borte for godt.'),
      ],
      [
        'mapStyleUrl',
        'url',
        say('Base map', 'Bakgrunnskart'),
        say('A MapLibre style. Reload to see it.', 'En MapLibre-stil. Last inn på nytt.'),
      ],
      ['publisherName', 'text', say('Publisher', 'Utgiver'), say('Of the GTFS feed.', 'Av GTFS-dataene.')],
      [
        'publisherUrl',
        'url',
        say("Publisher's web page", 'Utgiverens nettside'),
        say('Shown in journey planners.', 'Vises i reiseplanleggere.'),
      ],
    ],
  ],
];
const FIELDS = GROUPS.flatMap(([, settings]) => settings);

function inputOf(form: FormData): object {
  const valueOf = ([name, type]: Setting): unknown =>
    type === 'checkbox'
      ? form.has(name)
      : form.get(name) === ''
        ? null
        : type === 'number'
          ? Number(form.get(name))
          : form.get(name);
  return {
    ...Object.fromEntries(FIELDS.map((setting) => [setting[0], valueOf(setting)])),
    rushHourFactors: form.getAll('rushHourFactors').map((factor) => Number(factor || 1)),
  };
}

export function PlanningForm(): ReactNode {
  const query = useAnswer<Settings>(`{ settings { rushHourFactors ${FIELDS.map(([name]) => name).join(' ')} } }`);
  const save = useChange('mutation ($input: SettingsInput!) { updateSettings(input: $input) { cutOff } }');
  return (
    <Loaded query={query}>
      {(settings) => (
        <form
          className="stack"
          onSubmit={onSubmit((form) => save.mutate({ input: inputOf(form) }))}
          onChange={() => save.reset()}
        >
          {GROUPS.map(([title, group]) => (
            <Panel key={title} title={title} actions={title === TRAVEL_TIMES && <ClearCache />}>
              <div className="fields">
                {group.map(([name, type, label, description]) =>
                  type === 'checkbox' ? (
                    <Checkbox key={name} name={name} label={label} defaultChecked={settings[name] === true} />
                  ) : (
                    <Textfield
                      key={name}
                      name={name}
                      label={label}
                      description={description}
                      type={type}
                      step={type === 'number' ? 'any' : undefined}
                      defaultValue={String(settings[name] ?? '')}
                    />
                  ),
                )}
              </div>
            </Panel>
          ))}
          <Panel title={say('Rush hour', 'Rushtid')}>
            <p className="quiet">
              {say(
                'Driving times are multiplied by the factor of the hour of arrival.',
                'Kjøretidene ganges med faktoren for ankomsttimen.',
              )}
            </p>
            <div className="fields small">
              {settings.rushHourFactors.map((factor, hour) => (
                <Textfield
                  key={hour}
                  name="rushHourFactors"
                  label={`${String(hour).padStart(2, '0')}:00`}
                  type="number"
                  step="any"
                  defaultValue={factor}
                />
              ))}
            </div>
          </Panel>
          <Failure error={save.error} />
          <div className="row centred">
            <Button type="submit" loading={save.isPending}>
              {say('Save', 'Lagre')}
            </Button>
            <span role="status">
              {save.isSuccess &&
                say(
                  'Saved. Plans made from now on use these settings.',
                  'Lagret. Planer som lages fra nå av, bruker disse innstillingene.',
                )}
            </span>
          </div>
        </form>
      )}
    </Loaded>
  );
}

function ClearCache(): ReactNode {
  const [isCleared, setCleared] = useState(false);
  return (
    <div className="row centred">
      <span role="status">{isCleared && say('Forgotten.', 'Slettet.')}</span>
      <Confirm
        label={say('Forget kept travel times', 'Slett lagrede reisetider')}
        question={say(
          'The next plan works them all out again, and takes longer. Forget them?',
          'Neste plan regner ut alle på nytt, og tar lengre tid. Vil du slette dem?',
        )}
        mutation="mutation { clearLegCache }"
        variables={{}}
        onDone={() => setCleared(true)}
      />
    </div>
  );
}
