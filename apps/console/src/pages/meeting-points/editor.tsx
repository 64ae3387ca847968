import { Button, Heading } from '@digdir/designsystemet-react';
import { ask, Failure, graphql, type Position, type SchemaType, useAction, useChange } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Field, Form, Submit, type Values } from '../../parts/form.tsx';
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

function inputOf(values: Values): SchemaType<'MeetingPointInput'> {
  return {
    name: values.text('name')!,
    zone: values.text('zone') ?? '',
    lat: values.number('lat')!,
    lon: values.number('lon')!,
  };
}

export function Editor({ point, position, onClose }: Props): ReactNode {
  const save = useAction(
    (form: Values) =>
      point ? ask(UPDATE, { id: point.id, input: inputOf(form) }) : ask(CREATE, { input: inputOf(form) }),
    onClose,
  );
  const retire = useChange(RETIRE, onClose);
  return (
    <Form sending={save} onSubmit={save.mutate}>
      <Heading level={2} data-size="xs">
        {point?.name ?? t('points.newMeetingPoint')}
      </Heading>
      <p className="quiet">{t('points.editHint')}</p>
      <Field name="name" label={t('common.name')} defaultValue={point?.name} required autoFocus />
      <Field name="zone" label={t('common.zone')} description={t('points.zoneHint')} defaultValue={point?.zone} />
      <div className="pair" key={position?.join()}>
        <Field kind="decimal" required name="lat" label={t('points.latitude')} defaultValue={position?.[1]} />
        <Field kind="decimal" required name="lon" label={t('points.longitude')} defaultValue={position?.[0]} />
      </div>
      <Failure error={retire.error} />
      <Submit>
        <Button variant="secondary" onClick={onClose}>
          {t('points.back')}
        </Button>
        {point && (
          <Button variant="tertiary" onClick={() => retire.mutate({ id: point.id, retired: !point.isRetired })}>
            {point.isRetired ? t('points.takeIntoUse') : t('points.retire')}
          </Button>
        )}
      </Submit>
    </Form>
  );
}
