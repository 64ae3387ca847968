import { Button, Checkbox, Fieldset, Tag, Textfield } from '@digdir/designsystemet-react';
import type { ReactNode } from 'react';
import { PAGE_INFO, useAnswer, useChange, usePages } from '../../api.ts';
import { say } from '../../language.ts';
import { Confirm } from '../../parts/dialogs.tsx';
import { onSubmit } from '../../parts/fields.tsx';
import { Panel } from '../../parts/layout.tsx';
import { Failure, Loaded } from '../../parts/states.tsx';
import { PagedTable, RowsTable } from '../../parts/tables.tsx';
import { useAddress, useRegion } from '../../region.ts';
import { word } from '../../words.ts';

interface Webhook {
  readonly id: string;
  readonly url: string;
  readonly secret: string;
  readonly eventTypes: string[];
  readonly isEnabled: boolean;
}

interface Delivery {
  readonly id: string;
  readonly eventType: string | null;
  readonly state: string;
  readonly attempts: number;
  readonly lastAttemptAt: string | null;
  readonly lastOutcome: string | null;
}

const EVENTS = ['PLAN_PUBLISHED', 'PLAN_FAILED', 'RIDE_ASSIGNED', 'RIDE_CHANGED', 'RIDE_WITHDRAWN', 'RIDE_UNAVAILABLE'];
const eventName = (type: string | null): string => type?.toLowerCase().replace('_', '.') ?? '–';

export function Webhooks(): ReactNode {
  const [address, change] = useAddress();
  const webhooks = useAnswer<Webhook[]>('{ webhooks { id url secret eventTypes isEnabled } }');
  const create = useChange<{ id: string }>(
    'mutation ($input: WebhookInput!) { createWebhook(input: $input) { id } }',
    ({ id }) => change({ webhook: id }),
  );
  const update = useChange(
    'mutation ($id: ID!, $input: WebhookChanges!) { updateWebhook(id: $id, input: $input) { id } }',
  );
  const chosen = webhooks.data?.find(({ id }) => id === address.webhook);
  const actions = ({ id, url, isEnabled }: Webhook): ReactNode => (
    <div className="row">
      <Button variant="tertiary" onClick={() => change({ webhook: id })}>
        {say('Deliveries', 'Leveranser')}
      </Button>
      <Button variant="tertiary" onClick={() => update.mutate({ id, input: { isEnabled: !isEnabled } })}>
        {isEnabled ? say('Pause', 'Sett på pause') : say('Resume', 'Fortsett')}
      </Button>
      <Confirm
        label={say('Delete', 'Slett')}
        question={`${url}: ${say('delete it and its delivery log?', 'vil du slette den og leveranseloggen?')}`}
        mutation="mutation ($id: ID!) { deleteWebhook(id: $id) }"
        variables={{ id }}
      />
    </div>
  );
  return (
    <>
      <Panel title={say('Receivers', 'Mottakere')}>
        <Failure error={update.error} />
        <Loaded query={webhooks}>
          {(rows) => (
            <RowsTable
              label="Webhooks"
              rows={rows}
              empty={say('No other system is told of events.', 'Ingen andre systemer får beskjed om hendelser.')}
              columns={[
                ['URL', (webhook) => <code>{webhook.url}</code>],
                [
                  say('Events', 'Hendelser'),
                  (webhook) => <small>{webhook.eventTypes.map(eventName).join(', ')}</small>,
                ],
                [say('Action', 'Handling'), actions],
              ]}
            />
          )}
        </Loaded>
      </Panel>
      {chosen && <Deliveries key={chosen.id} webhook={chosen} />}
      <Panel title={say('A new receiver', 'Ny mottaker')}>
        <form
          className="stack"
          onSubmit={onSubmit((form) =>
            create.mutate({ input: { url: form.get('url'), eventTypes: form.getAll('events') } }),
          )}
        >
          <Textfield name="url" type="url" label="URL" required />
          <Fieldset>
            <Fieldset.Legend>{say('Events', 'Hendelser')}</Fieldset.Legend>
            <div className="fields">
              {EVENTS.map((type) => (
                <Checkbox key={type} name="events" value={type} label={eventName(type)} defaultChecked />
              ))}
            </div>
          </Fieldset>
          <Failure error={create.error} />
          <div className="row">
            <Button type="submit">{say('Add', 'Legg til')}</Button>
          </div>
        </form>
      </Panel>
    </>
  );
}

function Deliveries({ webhook }: { webhook: Webhook }): ReactNode {
  const { moment } = useRegion();
  const pages = usePages<Delivery>(
    `query ($id: ID!, $after: String) { webhookDeliveries(webhookId: $id, first: 15, after: $after) { ${PAGE_INFO} nodes { id eventType state attempts lastAttemptAt lastOutcome } } }`,
    { id: webhook.id },
  );
  const redeliver = useChange('mutation ($id: ID!) { redeliver(id: $id) { id } }');
  const title = say('Deliveries', 'Leveranser');
  return (
    <Panel
      title={title}
      actions={
        <Button variant="tertiary" onClick={() => void pages.refetch()}>
          {say('Refresh', 'Oppdater')}
        </Button>
      }
    >
      <p>
        <code>{webhook.url}</code> {say('verifies them with', 'kontrollerer dem med')} <code>{webhook.secret}</code>
      </p>
      <Failure error={redeliver.error} />
      <PagedTable
        label={title}
        pages={pages}
        empty={say('Nothing has happened since it was added.', 'Ingenting har skjedd siden den ble lagt til.')}
        columns={[
          [say('Event', 'Hendelse'), (row) => eventName(row.eventType)],
          [
            'Status',
            (row) => (
              <Tag data-color={row.state === 'DELIVERED' ? 'success' : row.state === 'FAILED' ? 'danger' : 'neutral'}>
                {word(row.state)}
              </Tag>
            ),
          ],
          [say('Attempts', 'Forsøk'), (row) => row.attempts],
          [
            say('The last', 'Det siste'),
            (row) => row.lastAttemptAt && `${moment(row.lastAttemptAt)}: ${row.lastOutcome ?? '…'}`,
          ],
          [
            say('Action', 'Handling'),
            ({ id }) => (
              <Button variant="tertiary" onClick={() => redeliver.mutate({ id })}>
                {say('Send again', 'Send på nytt')}
              </Button>
            ),
          ],
        ]}
      />
    </Panel>
  );
}
