import { Alert, Checkbox, Fieldset } from '@digdir/designsystemet-react';
import { graphql, type SchemaType, useChange, usePages, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Confirm } from '../../parts/dialogs.tsx';
import { Field, Form, Submit, type Values } from '../../parts/form.tsx';
import { Panel } from '../../parts/layout.tsx';
import { PagedTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';

const KEYS = graphql(`
  query ($after: String) {
    apiKeys(after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        scopes
        createdAt
        revokedAt
      }
    }
  }
`);
const CREATE = graphql(`
  mutation ($name: String!, $scopes: [ApiScope!]!) {
    createApiKey(name: $name, scopes: $scopes) {
      secret
    }
  }
`);
const REVOKE = graphql(`
  mutation ($id: ID!) {
    revokeApiKey(id: $id) {
      id
    }
  }
`);

type Scope = SchemaType<'ApiScope'>;

const SCOPES: Record<Scope, string> = {
  TRIPS_READ: t('scope.TRIPS_READ'),
  TRIPS_WRITE: t('scope.TRIPS_WRITE'),
  PLANS_READ: t('scope.PLANS_READ'),
  PLANS_WRITE: t('scope.PLANS_WRITE'),
  HISTORY_READ: t('scope.HISTORY_READ'),
  STATISTICS_READ: t('scope.STATISTICS_READ'),
  MEETING_POINTS_WRITE: t('scope.MEETING_POINTS_WRITE'),
};

export function ApiKeys(): ReactNode {
  const { moment } = useRegion();
  const pages = usePages(KEYS, {});
  const revoke = (id: string, name: string): ReactNode => (
    <Confirm
      label={t('keys.revoke')}
      question={t('keys.revokeQuestion', { name })}
      mutation={REVOKE}
      variables={{ id }}
    />
  );
  return (
    <>
      <Panel title={t('keys.title')}>
        <PagedTable
          label={t('common.apiKeys')}
          pages={pages}
          empty={t('keys.empty')}
          columns={[
            [t('common.name'), (key) => key.name],
            [t('keys.may'), (key) => key.scopes.map((scope) => SCOPES[scope]).join(', ')],
            [t('keys.made'), (key) => moment(key.createdAt)],
            [t('keys.revoked'), (key) => (key.revokedAt ? moment(key.revokedAt) : revoke(key.id, key.name))],
          ]}
        />
      </Panel>
      <NewKey />
    </>
  );
}

function NewKey(): ReactNode {
  const create = useChange(CREATE);
  const submit = (values: Values): void =>
    create.mutate({ name: values.text('name')!, scopes: values.all('scopes') as Scope[] });
  return (
    <Panel title={t('keys.newKey')}>
      <Form sending={create} onSubmit={submit}>
        <div className="fields">
          <Field name="name" label={t('keys.nameOfSystem')} required />
        </div>
        <Fieldset>
          <Fieldset.Legend>{t('keys.whatItMayDo')}</Fieldset.Legend>
          <div className="fields">
            {Object.entries(SCOPES).map(([scope, label]) => (
              <Checkbox key={scope} name="scopes" value={scope} label={label} />
            ))}
          </div>
        </Fieldset>

        {create.data && (
          <Alert data-color="success" role="status">
            {t('keys.copyNow')} <code>{create.data.secret}</code>
          </Alert>
        )}
        <Submit label={t('keys.makeKey')} />
      </Form>
    </Panel>
  );
}
