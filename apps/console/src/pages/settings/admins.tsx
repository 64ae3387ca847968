import { graphql, Loaded, useAnswer, useChange, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Confirm, Done } from '../../parts/dialogs.tsx';
import { Field, Form, Submit } from '../../parts/form.tsx';
import { Panel } from '../../parts/layout.tsx';
import { RowsTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';

const ADMINS = graphql(`
  query {
    admins {
      id
      email
      signedInAt
    }
  }
`);
const INVITE = graphql(`
  mutation ($email: String!) {
    inviteAdmin(email: $email) {
      admin {
        email
      }
      token
    }
  }
`);
const REMOVE = graphql(`
  mutation ($id: ID!) {
    removeAdmin(id: $id)
  }
`);

export function Admins(): ReactNode {
  const { moment } = useRegion();
  const invite = useChange(INVITE);
  const remove = ({ id, email }: { id: string; email: string }): ReactNode => (
    <Confirm
      label={t('common.remove')}
      about={email}
      question={t('admins.removeQuestion', { email })}
      mutation={REMOVE}
      variables={{ id }}
    />
  );
  return (
    <Panel title={t('admins.title')}>
      <Form sending={invite} onSubmit={(values) => invite.mutate({ email: values.text('email')! })}>
        <Field
          name="email"
          kind="email"
          required
          autoComplete="off"
          label={t('admins.email')}
          description={t('admins.hint')}
        />
        <Submit label={t('admins.invite')} variant="secondary" />
      </Form>
      {invite.data && (
        <Done>
          {t(invite.data.token ? 'admins.passOn' : 'admins.invited', invite.data.admin)}{' '}
          {invite.data.token && <code>{`${location.origin}/#token=${invite.data.token}`}</code>}
        </Done>
      )}
      <Loaded query={useAnswer(ADMINS, {})}>
        {(rows) => (
          <RowsTable
            label={t('admins.list')}
            rows={rows}
            empty={t('admins.empty')}
            columns={[
              [t('commuters.email'), ({ email }) => email],
              [t('admins.signedIn'), ({ signedInAt }) => (signedInAt ? moment(signedInAt) : t('admins.never'))],
              [t('common.action'), remove],
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}
