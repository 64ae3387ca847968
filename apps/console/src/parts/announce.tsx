import { Alert } from '@digdir/designsystemet-react';
import { Choice, graphql, Loaded, Modal, type SchemaType, useAnswer, useChange } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { t } from '../texts.ts';
import { AUDIENCE, AUDIENCE_OF, reachText, Unreached } from './audience.tsx';
import { Done, Opener } from './dialogs.tsx';
import { Field, Form, Submit } from './form.tsx';

const ANNOUNCE = graphql(
  `
    mutation ($to: Recipients!, $text: String!) {
      announce(to: $to, text: $text) {
        ...Audience
      }
    }
  `,
  [AUDIENCE],
);

/** Whom a message can go to, in words and for the API. */
export type Group = readonly [text: string, to: SchemaType<'Recipients'>];

export function AnnounceButton({
  label = t('announce.title'),
  groups,
}: {
  label?: string;
  groups: readonly Group[];
}): ReactNode {
  return <Opener label={label}>{(close) => <Announce groups={groups} onClose={close} />}</Opener>;
}

function Announce({ groups, onClose }: { groups: readonly Group[]; onClose: () => void }): ReactNode {
  const [chosen, setChosen] = useState(0);
  const [name, to] = groups[chosen];
  const audience = useAnswer(AUDIENCE_OF, { to });
  const send = useChange(ANNOUNCE);
  if (send.data)
    return (
      <Modal title={t('announce.title')} onClose={onClose}>
        <Done>
          {t('announce.sent')} {reachText(send.data)}
        </Done>
        <Unreached audience={send.data} />
      </Modal>
    );
  return (
    <Modal title={t('announce.title')} onClose={onClose}>
      <Form sending={send} onSubmit={(values) => send.mutate({ to, text: values.text('text')! })}>
        {groups.length > 1 ? (
          <Choice
            label={t('announce.to')}
            value={String(chosen)}
            onChange={(i) => setChosen(Number(i))}
            options={groups.map(([text], i) => [String(i), text])}
          />
        ) : (
          <p>{t('announce.toOne', { name })}</p>
        )}
        {to.employerId && <p className="quiet">{t('announce.whoseEmployer')}</p>}
        <Field name="text" kind="lines" required label={t('announce.text')} description={t('announce.hint')} />
        <Loaded query={audience}>
          {(reach) => (
            <Alert data-color={reach.unreached.totalCount > 0 ? 'warning' : 'info'}>
              {reachText(reach)} {reach.unreached.totalCount > 0 && t('announce.restListed')}
            </Alert>
          )}
        </Loaded>
        <Submit label={t('announce.send')} />
      </Form>
    </Modal>
  );
}
