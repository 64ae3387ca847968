import { Alert, Button } from '@digdir/designsystemet-react';
import { graphql, Loaded, type ResultOf, useAnswer, useChange, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Card, LinkButton, Page } from '../parts/page.tsx';
import { Trouble } from '../parts/trouble.tsx';
import { t } from '../texts.ts';
import { dateName } from '../words.ts';

// Opening a link from a mail changes nothing, as mail filters open them too.

const MAILED_DAY = graphql(`
  query ($link: String!) {
    mailedDay(link: $link) {
      date
      getsMail
      trips {
        id
        isTripHome
        isCancelled
        leaveAt
      }
    }
  }
`);
const CANCEL = graphql(`
  mutation ($link: String!, $tripId: ID) {
    cancelByMail(link: $link, tripId: $tripId) {
      date
    }
  }
`);
const STOP = graphql(`
  mutation ($link: String!) {
    stopMail(link: $link) {
      date
    }
  }
`);

type MailedDay = ResultOf<typeof MAILED_DAY>['mailedDay'] & { readonly link: string };

function MailPage({ title, Content }: { title: string; Content: (day: MailedDay) => ReactNode }): ReactNode {
  const link = location.hash.slice(1);
  const query = useAnswer(MAILED_DAY, { link });
  return (
    <Page title={title}>
      <Loaded query={query}>{(day) => <Content {...day} link={link} />}</Loaded>
      <LinkButton href="/" variant="tertiary">
        {t('mail.openApp')}
      </LinkButton>
    </Page>
  );
}

export function CancelPage(): ReactNode {
  return <MailPage title={t('mail.cancelTitle')} Content={Cancelling} />;
}

function Cancelling({ date, trips, link }: MailedDay): ReactNode {
  const { time } = useRegion();
  const cancel = useChange(CANCEL);
  const open = trips.filter(({ isCancelled }) => !isCancelled);
  const isCancelled = trips.length > 0 && open.length === 0;
  return (
    <Card title={dateName(date)}>
      <div role="status">
        {open.length > 0 && <p>{t(cancel.isSuccess ? 'mail.oneCancelled' : 'mail.cancelHint')}</p>}
        {isCancelled && <Alert data-color="success">{t('mail.cancelled')}</Alert>}
        {trips.length === 0 && <p>{t('mail.nothingLeft')}</p>}
      </div>
      <Trouble error={cancel.error} />
      {open.length > 1 && (
        <Button data-color="danger" onClick={() => cancel.mutate({ link })}>
          {t('mail.cancelDay')}
        </Button>
      )}
      {open.map(({ id, isTripHome, leaveAt }) => (
        <Button
          key={id}
          data-color="danger"
          variant={open.length > 1 ? 'secondary' : 'primary'}
          onClick={() => cancel.mutate({ link, tripId: id })}
        >
          {t(isTripHome ? 'mail.cancelHome' : 'mail.cancelOut')} {leaveAt && `(${time(leaveAt)})`}
        </Button>
      ))}
    </Card>
  );
}

export function StopMailPage(): ReactNode {
  return <MailPage title={t('mail.stopTitle')} Content={Stopping} />;
}

function Stopping({ getsMail, link }: MailedDay): ReactNode {
  const stop = useChange(STOP);
  return (
    <div className="card">
      <p role="status">{t(getsMail ? 'mail.stopHint' : 'mail.stopped')}</p>
      <Trouble error={stop.error} />
      {getsMail && (
        <Button data-color="danger" onClick={() => stop.mutate({ link })}>
          {t('mail.stop')}
        </Button>
      )}
    </div>
  );
}
