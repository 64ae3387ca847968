import { Alert, Checkbox, Fieldset, ValidationMessage } from '@digdir/designsystemet-react';
import { Choice, Modal, useAction, WEEKDAYS, weekdayText } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { Field, Form, Submit, useFieldFault, type Values } from '../../parts/form.tsx';
import { PlaceField, type PlaceInput } from '../../parts/place-field.tsx';
import { t } from '../../texts.ts';
import { USUAL, type Window, type Wish } from './wish.ts';

interface Props {
  readonly title: string;
  readonly note?: string;
  readonly wish: Wish;
  /** The places that are offered before anything is typed. */
  readonly usual: Record<'origin' | 'destination', readonly PlaceInput[]>;
  readonly save: (wish: Wish) => Promise<unknown>;
  readonly onClose: () => void;
}

const ROLES = ['PASSENGER', 'DRIVER', 'EITHER'] as const;

/** The API's arguments for a window's time and its other end, so that a fault finds its field. */
function namesOf({ goesBy }: Window, prefix = ''): [time: string, minutes: string] {
  return goesBy === 'leaving'
    ? [`${prefix}earliestDeparture`, `${prefix}latestDeparture`]
    : [`${prefix}latestArrival`, `${prefix}earliestArrival`];
}

function filledIn(wish: Wish, values: Values): Wish {
  const windowIn = <Own extends Window>(window: Own, prefix?: string): Own => {
    const [time, minutes] = namesOf(window, prefix);
    return { ...window, time: values.text(time)!, minutes: values.number(minutes)! };
  };
  const dates = (['date', 'firstDate', 'lastDate'] as const).filter((name) => name in wish);
  const rides = wish.role !== 'DRIVER';
  return {
    ...wish,
    ...Object.fromEntries(dates.map((name) => [name, values.text(name)])),
    ...(wish.weekdays && { weekdays: WEEKDAYS.filter((day) => values.all('weekdays').includes(day)) }),
    seats: values.number('seats') ?? wish.seats,
    maxAccessMinutes: values.number('maxAccessMinutes') ?? wish.maxAccessMinutes,
    pickupAtOrigin: rides ? values.has('pickupAtOrigin') : wish.pickupAtOrigin,
    window: windowIn(wish.window),
    ...(wish.home && {
      home: {
        ...windowIn(wish.home, 'home.'),
        ...(wish.role === 'PASSENGER' && { bothWaysOnly: values.has('bothWaysOnly') }),
      },
    }),
  };
}

/** A trip or a commute, new or to be changed. */
export function WishDialog({ title, note, wish: given, usual, save, onClose }: Props): ReactNode {
  const [wish, setWish] = useState(given);
  const saving = useAction(save, onClose);
  const change = (changes: Partial<Wish>): void => setWish({ ...wish, ...changes });
  return (
    <Modal title={title} onClose={onClose}>
      <Form sending={saving} onSubmit={(values) => saving.mutate(filledIn(wish, values))}>
        {note && <Alert data-color="info">{note}</Alert>}
        <Days wish={wish} />
        <div className="halves">
          {(['origin', 'destination'] as const).map((end) => (
            <PlaceField
              key={end}
              name={end}
              label={t(`wish.${end}`)}
              value={wish[end]}
              usual={usual[end]}
              onChange={(place) => change({ [end]: place })}
            />
          ))}
          <WindowFields window={wish.window} />
          <Choice
            label={t('trips.role')}
            value={wish.role}
            onChange={(role) => change({ role: role as Wish['role'] })}
            options={ROLES.map((role) => [role, t(`role.${role}`)])}
          />
          {wish.role !== 'PASSENGER' && (
            <Field name="seats" kind="whole" required label={t('column.seats')} defaultValue={wish.seats} />
          )}
          {wish.role !== 'DRIVER' && (
            <Field
              name="maxAccessMinutes"
              kind="whole"
              required
              label={t('wish.maxAccessMinutes')}
              defaultValue={wish.maxAccessMinutes}
            />
          )}
        </div>
        {wish.role !== 'DRIVER' && (
          <Checkbox name="pickupAtOrigin" label={t('wish.pickupAtOrigin')} defaultChecked={wish.pickupAtOrigin} />
        )}
        {wish.home !== undefined && (
          <Checkbox
            label={t('wish.home')}
            checked={wish.home !== null}
            onChange={({ target }) => change({ home: target.checked ? (given.home ?? USUAL.home) : null })}
          />
        )}
        {wish.home && (
          <div className="halves">
            <WindowFields window={wish.home} prefix="home." />
          </div>
        )}
        {wish.home && wish.role === 'PASSENGER' && (
          <Checkbox name="bothWaysOnly" label={t('wish.bothWaysOnly')} defaultChecked={!!wish.home.bothWaysOnly} />
        )}
        <Submit />
      </Form>
    </Modal>
  );
}

function WindowFields({ window, prefix }: { window: Window; prefix?: string }): ReactNode {
  const [time, minutes] = namesOf(window, prefix);
  const label = t(prefix && window.goesBy === 'arriving' ? 'wish.homeBy' : `wish.${window.goesBy}`);
  return (
    <>
      <Field name={time} kind="time" required label={label} defaultValue={window.time} />
      <Field
        name={minutes}
        kind="whole"
        required
        label={t(`wish.${window.goesBy}.minutes`)}
        defaultValue={window.minutes}
      />
    </>
  );
}

function Days({ wish }: { wish: Wish }): ReactNode {
  const fault = useFieldFault('weekdays');
  const dates = [
    ['date', t('common.date')],
    ['firstDate', t('common.firstDate')],
    ['lastDate', t('wish.lastDate')],
  ] as const;
  const shown = dates.filter(([name]) => name in wish);
  return (
    <>
      {wish.weekdays && (
        <Fieldset>
          <Fieldset.Legend>{t('import.days')}</Fieldset.Legend>
          <div className="row">
            {WEEKDAYS.map((day, i) => (
              <Checkbox
                key={day}
                name="weekdays"
                value={day}
                label={weekdayText(i + 1)}
                defaultChecked={wish.weekdays!.includes(day)}
              />
            ))}
          </div>
          {fault && <ValidationMessage>{fault}</ValidationMessage>}
        </Fieldset>
      )}
      {shown.length > 0 && (
        <div className="halves">
          {shown.map(([name, label]) => (
            <Field
              key={name}
              name={name}
              kind="date"
              required={name !== 'lastDate'}
              label={label}
              defaultValue={wish[name]}
            />
          ))}
        </div>
      )}
    </>
  );
}
