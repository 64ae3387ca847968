import { Alert } from '@digdir/designsystemet-react';
import { graphql, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { useLastKnown } from '../../data/last-known.ts';
import { t } from '../../texts.ts';

const ANNOUNCEMENTS = graphql(`
  query {
    myAnnouncements {
      id
      text
      createdAt
    }
  }
`);

/** What the scheme's officers have written to them lately. */
export function Announcements(): ReactNode {
  const { moment } = useRegion();
  return useLastKnown('announcements', ANNOUNCEMENTS).data?.map(({ id, text, createdAt }) => (
    <Alert key={id} data-color="info" data-size="sm">
      <strong>{t('next.announcement', { moment: moment(createdAt) })}</strong>
      <p className="lines">{text}</p>
    </Alert>
  ));
}
