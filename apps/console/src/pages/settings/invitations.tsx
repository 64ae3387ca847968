import { Button, Textfield } from '@digdir/designsystemet-react';
import { Failure, graphql, onSubmit, Refusal, useChange, usePages, useRegion } from '@samkjor/web';
import { type ReactNode, useRef } from 'react';
import { Confirm } from '../../parts/dialogs.tsx';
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

export function wordsIn(text: FormDataEntryValue | null): string[] {
  return String(text).match(/[^\s,;]+/g) ?? [];
}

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
  const form = useRef<HTMLFormElement>(null);
  const invite = useChange(INVITE, () => form.current?.reset());
  return (
    <form
      ref={form}
      className="stack"
      onSubmit={onSubmit((given) => invite.mutate({ emails: wordsIn(given.get('emails')) }))}
    >
      <Textfield
        multiline
        required
        name="emails"
        label={t('commuters.addresses')}
        description={t('commuters.addressesHint')}
      />
      <Failure error={namingAddress(invite.error, invite.variables?.emails)} />
      <div className="row centred">
        <Button type="submit" variant="secondary">
          {t('commuters.invite')}
        </Button>
        <span role="status">{invite.isSuccess && t('commuters.invited', { count: invite.data })}</span>
      </div>
    </form>
  );
}

/** The service names a bad address by its place in the list. */
function namingAddress(error: Error | null, emails: readonly string[] = []): Error | null {
  const address = error instanceof Refusal && emails[Number(/\d+/.exec(error.field ?? '')?.[0])];
  return address ? new Refusal(error.reason, address) : error;
}
