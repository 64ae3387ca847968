import { addDays, dateText, graphql, Modal, useChange, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Confirm, Opener } from '../../parts/dialogs.tsx';
import { Field, Form, Submit, type Values } from '../../parts/form.tsx';
import { t } from '../../texts.ts';
import type { Commute } from './queries.ts';

const SKIP = graphql(`
  mutation ($id: ID!, $dates: [Date!]!, $skipped: Boolean) {
    skipCommute(id: $id, dates: $dates, skipped: $skipped) {
      id
    }
  }
`);

/** For an illness or a holiday. */
export function PauseButton({ commute, about }: { commute: Commute; about: string }): ReactNode {
  return (
    <Opener variant="tertiary" label={t('pause.open')} about={about}>
      {(close) => <Pause id={commute.id} onClose={close} />}
    </Opener>
  );
}

function Pause({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const { today } = useRegion();
  const skip = useChange(SKIP, onClose);
  const submit = (values: Values): void => {
    const first = values.text('dates')!;
    const dates = Array.from({ length: Math.min(366, values.number('days')!) }, (_, i) => addDays(first, i));
    skip.mutate({ id, dates });
  };
  return (
    <Modal title={t('pause.title')} onClose={onClose}>
      <Form sending={skip} onSubmit={submit}>
        <p>{t('pause.note')}</p>
        <div className="halves">
          <Field name="dates" kind="date" required label={t('common.firstDate')} defaultValue={addDays(today, 1)} />
          <Field name="days" kind="whole" required label={t('pause.days')} defaultValue={7} />
        </div>
        <Submit />
      </Form>
    </Modal>
  );
}

/** The coming dates that a commute skips, if there are any. */
export function Paused({ commute: { id, skippedDates } }: { commute: Commute }): ReactNode {
  const { today } = useRegion();
  const dates = skippedDates.filter((date) => date >= today);
  if (dates.length === 0) return null;
  return (
    <div className="row centred">
      {t('pause.skips', { count: dates.length, first: dateText(dates[0]), last: dateText(dates.at(-1)!) })}
      <Confirm
        label={t('pause.end')}
        question={t('pause.endQuestion')}
        mutation={SKIP}
        variables={{ id, dates, skipped: false }}
      />
    </div>
  );
}
