import { graphql, Refusal, sentenceOf, useChange, usePages, useRegion } from '@samkjor/web';
import { type ReactNode, useMemo, useState } from 'react';
import { Confirm } from '../../parts/dialogs.tsx';
import { Field, Form, Submit } from '../../parts/form.tsx';
import { Panel } from '../../parts/layout.tsx';
import { PagedTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';

const INVITATIONS = graphql(`
  query ($after: String) {
    invitations(after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        email
        createdAt
      }
    }
  }
`);
const INVITE = graphql(`
  mutation ($emails: [String!]!) {
    invite(emails: $emails)
  }
`);
const WITHDRAW = graphql(`
  mutation ($id: ID!) {
    withdrawInvitation(id: $id)
  }
`);

export function Invitations(): ReactNode {
  const { moment } = useRegion();
  const pages = usePages(INVITATIONS, {});
  const withdraw = ({ id, email }: { id: string; email: string }): ReactNode => (
    <Confirm
      label={t('commuters.withdraw')}
      question={t('commuters.withdrawQuestion', { email })}
      mutation={WITHDRAW}
      variables={{ id }}
    />
  );
  return (
    <Panel title={t('commuters.invitations')}>
      <InviteForm />
      <PagedTable
        label={t('commuters.invitedAt')}
        pages={pages}
        empty={t('commuters.noInvitations')}
        columns={[
          [t('commuters.email'), ({ email }) => email],
          [t('commuters.invitedAt'), ({ createdAt }) => moment(createdAt)],
          [t('common.action'), withdraw],
        ]}
      />
    </Panel>
  );
}

function InviteForm(): ReactNode {
  const [round, setRound] = useState(0);
  const invite = useChange(INVITE, () => setRound(round + 1));
  const error = useMemo(() => namingAddress(invite.error, invite.variables?.emails), [invite.error]);
  return (
    <Form sending={{ ...invite, error }} onSubmit={(values) => invite.mutate({ emails: values.words('emails') })}>
      <Field
        key={round}
        name="emails"
        kind="lines"
        required
        label={t('commuters.addresses')}
        description={t('commuters.addressesHint')}
      />
      <Submit
        label={t('commuters.invite')}
        variant="secondary"
        done={t('commuters.invited', { count: invite.data ?? 0 })}
      />
    </Form>
  );
}

/** The service names a bad address by its place in the list. */
function namingAddress(error: Error | null, emails: readonly string[] = []): Error | null {
  const address = error instanceof Refusal && emails[Number(/\d+/.exec(error.field ?? '')?.[0])];
  return address ? new Refusal(`“${address}”: ${sentenceOf(error)}`, 'emails') : error;
}
