import { Alert, Checkbox, Details, Fieldset, Radio, Textfield } from '@digdir/designsystemet-react';
import { ask, Choice, graphql, onSubmit, useAction, useRegion } from '@samkjor/web';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { inputOf, isSamePlace } from '../../data/places.ts';
import { PlaceField } from '../../parts/place-field.tsx';
import { Submit } from '../../parts/tap.tsx';
import { Trouble } from '../../parts/trouble.tsx';
import { t } from '../../texts.ts';
import { shortWeekday, WEEKDAYS } from '../../words.ts';
import { type Draft, USUAL } from './draft.ts';

const FELLOWS = graphql(`
  query ($origin: PlaceInput!, $destination: PlaceInput!, $latestArrival: LocalTime!) {
    fellowTravellers(origin: $origin, destination: $destination, latestArrival: $latestArrival)
  }
`);
const ROLES = ['EITHER', 'PASSENGER', 'DRIVER'] as const;
const SEATS = [1, 2, 3, 4, 5, 6, 7, 8];
const WALKS = [5, 10, 15, 20];

interface Props {
  readonly start: Draft;
  readonly isNew?: boolean;
  /** By default they are "From" and "To". */
  readonly placeLabels?: readonly [string, string];
  readonly action: string;
  readonly save: (draft: Draft, form: FormData) => Promise<unknown>;
  readonly onSaved: () => void;
  /** More fields, at the end. */
  readonly children?: (draft: Draft) => ReactNode;
}

interface Fields {
  readonly draft: Draft;
  readonly change: (changes: Partial<Draft>) => void;
}

export function WishForm({ start, isNew, placeLabels, action, save, onSaved, children }: Props): ReactNode {
  const [draft, setDraft] = useState(start);
  const { origin, destination } = draft;
  const change: Fields['change'] = (changes) => setDraft((last) => ({ ...last, ...changes }));
  const saving = useAction(async (form: FormData) => {
    if (isSamePlace(origin!, destination!)) throw new Error(t('wish.samePlace'));
    return save(draft, form);
  }, onSaved);
  const [from, to] = placeLabels ?? [t('wish.from'), t('wish.to')];
  return (
    <form className="stack" onSubmit={onSubmit(saving.mutate)}>
      <div className="card">
        <PlaceField label={from} value={origin} near={destination} onChange={(place) => change({ origin: place })} />
        <PlaceField label={to} value={destination} near={origin} onChange={(place) => change({ destination: place })} />
      </div>
      <div className="card">
        <Days draft={draft} change={change} />
        <Times draft={draft} change={change} />
      </div>
      <div className="card">
        <Role draft={draft} change={change} />
      </div>
      {children?.(draft)}
      {isNew && <Fellows {...draft} />}
      <Trouble error={saving.error} />
      <Submit isBusy={saving.isPending}>{action}</Submit>
    </form>
  );
}

function Days({ draft: { weekdays, date }, change }: Fields): ReactNode {
  const { today } = useRegion();
  if (date !== undefined)
    return (
      <Textfield
        type="date"
        required
        min={today}
        label={t('wish.date')}
        value={date}
        onChange={(event) => change({ date: event.target.value })}
      />
    );
  const toggle = (toggled: string): void =>
    change({ weekdays: WEEKDAYS.filter((day) => weekdays!.includes(day) !== (day === toggled)) });
  return (
    weekdays && (
      <Fieldset>
        <Fieldset.Legend>{t('wish.days')}</Fieldset.Legend>
        <div className="weekdays">
          {WEEKDAYS.map((day) => (
            <label key={day}>
              <input
                type="checkbox"
                className="ds-input"
                checked={weekdays.includes(day)}
                onChange={() => toggle(day)}
              />
              {shortWeekday(day)}
            </label>
          ))}
        </div>
      </Fieldset>
    )
  );
}

function Times({ draft: { latestArrival, earliestDeparture, home }, change }: Fields): ReactNode {
  const field = (label: string, value: string | undefined, changesOf: (time: string) => Partial<Draft>): ReactNode =>
    value !== undefined && (
      <Textfield
        type="time"
        required
        label={label}
        value={value}
        onChange={(event) => change(changesOf(event.target.value))}
      />
    );
  return (
    <>
      <div className="pair">
        {field(t('wish.arrive'), latestArrival, (time) => ({ latestArrival: time }))}
        {field(t('wish.leave'), earliestDeparture, (time) => ({ earliestDeparture: time }))}
        {home &&
          field(t(home.goesBy === 'leaving' ? 'wish.homeFrom' : 'wish.homeBy'), home.time, (time) => ({
            home: { ...home, time },
          }))}
      </div>
      {home !== undefined && (
        <Checkbox
          label={t('wish.home')}
          checked={home !== null}
          onChange={() => change({ home: home ? null : USUAL.home })}
        />
      )}
    </>
  );
}

function Role({ draft, change }: Fields): ReactNode {
  const number = (name: 'seats' | 'maxAccessMinutes', usual: number[]): ReactNode => (
    <Choice
      label={t(`wish.${name}`)}
      value={String(draft[name])}
      options={[...new Set([...usual, draft[name]])].sort((a, b) => a - b).map((each) => [`${each}`, `${each}`])}
      onChange={(value) => change({ [name]: Number(value) })}
    />
  );
  return (
    <>
      <Fieldset>
        <Fieldset.Legend>{t('wish.role')}</Fieldset.Legend>
        {ROLES.map((role) => (
          <Radio
            key={role}
            name="role"
            label={t(`role.${role}`)}
            description={role === 'EITHER' && t('wish.eitherHint')}
            checked={draft.role === role}
            onChange={() => change({ role })}
          />
        ))}
      </Fieldset>
      {draft.role !== 'PASSENGER' && number('seats', SEATS)}
      {draft.role !== 'DRIVER' && (
        <Details>
          <Details.Summary>{t('wish.pickup')}</Details.Summary>
          <Details.Content className="stack">
            <Checkbox
              label={t('wish.pickupAtOrigin')}
              description={t('wish.pickupAtOriginHint')}
              checked={draft.pickupAtOrigin}
              onChange={(event) => change({ pickupAtOrigin: event.target.checked })}
            />
            {number('maxAccessMinutes', WALKS)}
          </Details.Content>
        </Details>
      )}
    </>
  );
}

/** Roughly how many go their way, before they commit. */
function Fellows({ origin, destination, latestArrival }: Draft): ReactNode {
  const { data: count } = useQuery({
    queryKey: ['fellows', origin, destination, latestArrival],
    queryFn: () =>
      ask(FELLOWS, { origin: inputOf(origin!), destination: inputOf(destination!), latestArrival: latestArrival! }),
    enabled: Boolean(origin && destination && latestArrival),
  });
  return (
    <div role="status">
      {count !== undefined && (
        <Alert data-color={count > 0 ? 'success' : 'info'} data-size="sm">
          {count > 0 ? t('fellows.some', { count }) : t('fellows.few')}
        </Alert>
      )}
    </div>
  );
}
