import { Alert, Button, Checkbox, Fieldset, Textfield } from '@digdir/designsystemet-react';
import type { ReactNode } from 'react';
import { PAGE_INFO, useChange, usePages } from '../../api.ts';
import { say } from '../../language.ts';
import { Confirm } from '../../parts/dialogs.tsx';
import { onSubmit } from '../../parts/fields.tsx';
import { Panel } from '../../parts/layout.tsx';
import { Failure } from '../../parts/states.tsx';
import { PagedTable } from '../../parts/tables.tsx';
import { useRegion } from '../../region.ts';

const SCOPES: Record<string, string> = {
  TRIPS_READ: say('Read trips and profiles', 'Lese reiser og profiler'),
  TRIPS_WRITE: say('Register and import trips', 'Registrere og importere reiser'),
  PLANS_READ: say('Read plans', 'Lese planer'),
  PLANS_WRITE: say('Plan and publish', 'Planlegge og publisere'),
  HISTORY_READ: say('Read and export history', 'Lese og eksportere historikk'),
  STATISTICS_READ: say('Read statistics', 'Lese statistikk'),
  MEETING_POINTS_WRITE: say('Change meeting points', 'Endre møtesteder'),
};

export function ApiKeys(): ReactNode {
  const { moment } = useRegion();
  const pages = usePages<{ id: string; name: string; scopes: string[]; createdAt: string; revokedAt: string | null }>(
    `query ($after: String) { apiKeys(after: $after) { ${PAGE_INFO} nodes { id name scopes createdAt revokedAt } } }`,
  );
  const create = useChange<{ secret: string }>(
    'mutation ($name: String!, $scopes: [ApiScope!]!) { createApiKey(name: $name, scopes: $scopes) { secret } }',
  );
  const revoke = (id: string, name: string): ReactNode => (
    <Confirm
      label={say('Revoke', 'Trekk tilbake')}
      question={`${name}: ${say('the key stops working, for good. Revoke it?', 'nøkkelen slutter å virke for godt. Vil du trekke den tilbake?')}`}
      mutation="mutation ($id: ID!) { revokeApiKey(id: $id) { id } }"
      variables={{ id }}
    />
  );
  return (
    <>
      <Panel title={say('Keys', 'Nøkler')}>
        <PagedTable
          label={say('API keys', 'API-nøkler')}
          pages={pages}
          empty={say('No other system has a key.', 'Ingen andre systemer har nøkkel.')}
          columns={[
            [say('Name', 'Navn'), (key) => key.name],
            [say('May', 'Kan'), (key) => key.scopes.map((scope) => SCOPES[scope]).join(', ')],
            [say('Made', 'Laget'), (key) => moment(key.createdAt)],
            [
              say('Revoked', 'Trukket tilbake'),
              (key) => (key.revokedAt ? moment(key.revokedAt) : revoke(key.id, key.name)),
            ],
          ]}
        />
      </Panel>
      <Panel title={say('A new key', 'Ny nøkkel')}>
        <form
          className="stack"
          onSubmit={onSubmit((form) => create.mutate({ name: form.get('name'), scopes: form.getAll('scopes') }))}
        >
          <div className="fields">
            <Textfield name="name" label={say('Name of the system', 'Systemets navn')} required />
          </div>
          <Fieldset>
            <Fieldset.Legend>{say('What it may do', 'Hva den kan gjøre')}</Fieldset.Legend>
            <div className="fields">
              {Object.entries(SCOPES).map(([scope, label]) => (
                <Checkbox key={scope} name="scopes" value={scope} label={label} />
              ))}
            </div>
          </Fieldset>
          <Failure error={create.error} />
          {create.data && (
            <Alert data-color="success" role="status">
              {say('Copy the key now. It is not shown again:', 'Kopier nøkkelen nå. Den vises ikke igjen:')}{' '}
              <code>{create.data.secret}</code>
            </Alert>
          )}
          <div className="row">
            <Button type="submit">{say('Make the key', 'Lag nøkkelen')}</Button>
          </div>
        </form>
      </Panel>
    </>
  );
}
