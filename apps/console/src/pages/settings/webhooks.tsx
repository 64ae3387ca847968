import { Button, Checkbox, Fieldset } from '@digdir/designsystemet-react';
import { Failure, graphql, Loaded, type ResultOf, type SchemaType, useAnswer, useChange } from '@samkjor/web';
import type { ReactNode } from 'react';
import { useAddress } from '../../address.ts';
import { Confirm } from '../../parts/dialogs.tsx';
import { Field, Form, Submit, type Values } from '../../parts/form.tsx';
import { Panel } from '../../parts/layout.tsx';
import { RowsTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';
import { Deliveries, eventName } from './deliveries.tsx';

const WEBHOOKS = graphql(`
  query {
    webhooks {
      id
      url
      secret
      eventTypes
      isEnabled
    }
  }
`);
const CREATE = graphql(`
  mutation ($input: WebhookInput!) {
    createWebhook(input: $input) {
      id
    }
  }
`);
const UPDATE = graphql(`
  mutation ($id: ID!, $input: WebhookChanges!) {
    updateWebhook(id: $id, input: $input) {
      id
    }
  }
`);
const ROTATE = graphql(`
  mutation ($id: ID!) {
    rotateWebhookSecret(id: $id) {
      id
    }
  }
`);
const DELETE = graphql(`
  mutation ($id: ID!) {
    deleteWebhook(id: $id)
  }
`);

type Webhook = ResultOf<typeof WEBHOOKS>['webhooks'][number];
type EventType = SchemaType<'EventType'>;

const EVENTS: EventType[] = [
  'PLAN_PUBLISHED',
  'PLAN_FAILED',
  'RIDE_ASSIGNED',
  'RIDE_CHANGED',
  'RIDE_WITHDRAWN',
  'RIDE_STRANDED',
  'RIDE_UNAVAILABLE',
];

export function Webhooks(): ReactNode {
  const [address, change] = useAddress();
  const webhooks = useAnswer(WEBHOOKS, {});
  const update = useChange(UPDATE);
  const chosen = webhooks.data?.find(({ id }) => id === address.webhook);
  const actions = ({ id, url, isEnabled }: Webhook): ReactNode => (
    <div className="row">
      <Button variant="tertiary" onClick={() => change({ webhook: id })}>
        {t('webhooks.deliveries')}
      </Button>
      <Button variant="tertiary" onClick={() => update.mutate({ id, input: { isEnabled: !isEnabled } })}>
        {isEnabled ? t('webhooks.pause') : t('webhooks.resume')}
      </Button>
      <Confirm
        label={t('webhooks.rotate')}
        question={t('webhooks.rotateQuestion', { url })}
        mutation={ROTATE}
        variables={{ id }}
        onDone={() => change({ webhook: id })}
      />
      <Confirm
        label={t('common.delete')}
        question={t('webhooks.deleteQuestion', { url })}
        mutation={DELETE}
        variables={{ id }}
      />
    </div>
  );
  return (
    <>
      <Panel title={t('webhooks.receivers')}>
        <Failure error={update.error} />
        <Loaded query={webhooks}>
          {(rows) => (
            <RowsTable
              label={t('common.webhooks')}
              rows={rows}
              empty={t('webhooks.empty')}
              columns={[
                ['URL', (webhook) => <code>{webhook.url}</code>],
                [t('webhooks.events'), (webhook) => <small>{webhook.eventTypes.map(eventName).join(', ')}</small>],
                [t('common.action'), actions],
              ]}
            />
          )}
        </Loaded>
      </Panel>
      {chosen && <Deliveries key={chosen.id} webhook={chosen} />}
      <NewWebhook onCreated={({ id }) => change({ webhook: id })} />
    </>
  );
}

function NewWebhook({ onCreated }: { onCreated: (webhook: { id: string }) => void }): ReactNode {
  const create = useChange(CREATE, onCreated);
  const submit = (values: Values): void =>
    create.mutate({ input: { url: values.text('url')!, eventTypes: values.all('events') as EventType[] } });
  return (
    <Panel title={t('webhooks.newReceiver')}>
      <Form sending={create} onSubmit={submit}>
        <Field name="url" kind="url" label="URL" required />
        <Fieldset>
          <Fieldset.Legend>{t('webhooks.events')}</Fieldset.Legend>
          <div className="fields">
            {EVENTS.map((type) => (
              <Checkbox key={type} name="events" value={type} label={eventName(type)} defaultChecked />
            ))}
          </div>
        </Fieldset>
        <Submit label={t('common.add')} />
      </Form>
    </Panel>
  );
}
