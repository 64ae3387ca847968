import { Button, Heading, Textfield } from '@digdir/designsystemet-react';
import { ask, Failure, graphql, onSubmit, type Position, type SchemaType, useAction, useChange } from '@samkjor/web';
import type { ReactNode } from 'react';
import type { MeetingPoint } from '../../parts/meeting-points.ts';
import { t } from '../../texts.ts';

const CREATE = graphql(`
  mutation ($input: MeetingPointInput!) {
    createMeetingPoint(input: $input) {
      id
    }
  }
`);
const UPDATE = graphql(`
  mutation ($id: ID!, $input: MeetingPointChanges!) {
    updateMeetingPoint(id: $id, input: $input) {
      id
    }
  }
`);
const RETIRE = graphql(`
  mutation ($id: ID!, $retired: Boolean) {
    retireMeetingPoint(id: $id, retired: $retired) {
      id
    }
  }
`);

interface Props {
  /** Absent for a new one. */
  readonly point?: MeetingPoint;
  /** Where it has been put on the map. */
  readonly position?: Position;
  readonly onClose: () => void;
}

function inputOf(form: FormData): SchemaType<'MeetingPointInput'> {
  return {
    name: String(form.get('name')),
    zone: String(form.get('zone')),
    lat: Number(form.get('lat')),
    lon: Number(form.get('lon')),
  };
}

export function Editor({ point, position, onClose }: Props): ReactNode {
  const save = useAction(
    (form: FormData) =>
      point ? ask(UPDATE, { id: point.id, input: inputOf(form) }) : ask(CREATE, { input: inputOf(form) }),
    onClose,
  );
  const retire = useChange(RETIRE, onClose);
  return (
    <form className="stack" onSubmit={onSubmit(save.mutate)}>
      <Heading level={2} data-size="xs">
        {point?.name ?? t('points.newMeetingPoint')}
      </Heading>
      <p className="quiet">{t('points.editHint')}</p>
      <Textfield name="name" label={t('common.name')} defaultValue={point?.name} required autoFocus />
      <Textfield name="zone" label={t('common.zone')} defaultValue={point?.zone ?? ''} />
      <div className="pair" key={position?.join()}>
        <Degrees name="lat" label={t('points.latitude')} value={position?.[1]} />
        <Degrees name="lon" label={t('points.longitude')} value={position?.[0]} />
      </div>
      <Failure error={save.error ?? retire.error} />
      <div className="row">
        <Button type="submit" loading={save.isPending}>
          {t('common.save')}
        </Button>
        <Button variant="secondary" onClick={onClose}>
          {t('points.back')}
        </Button>
        {point && (
          <Button variant="tertiary" onClick={() => retire.mutate({ id: point.id, retired: !point.isRetired })}>
            {point.isRetired ? t('points.takeIntoUse') : t('points.retire')}
          </Button>
        )}
      </div>
    </form>
  );
}

function Degrees({ name, label, value }: { name: string; label: string; value?: number }): ReactNode {
  return <Textfield name={name} label={label} type="number" step="any" defaultValue={value} required />;
}
