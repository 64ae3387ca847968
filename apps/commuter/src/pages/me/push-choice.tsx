import type { ReactNode } from 'react';
import { useInstallation } from '../../data/installation.tsx';
import { useMe } from '../../data/me.tsx';
import { startPush, stopPush, usePushState } from '../../data/push.ts';
import { Card, LinkButton } from '../../parts/page.tsx';
import { Tap } from '../../parts/tap.tsx';
import { t } from '../../texts.ts';

/** Whether this phone gets notifications, and the way to change that. */
export function PushChoice(): ReactNode {
  const [state, { pushKey }] = [usePushState(), useInstallation()];
  return (
    <>
      <p role="status">{state && t(`push.${state}`)}</p>
      {state === 'off' && <Tap act={() => startPush(pushKey)}>{t('push.start')}</Tap>}
      {state === 'on' && <Tap act={stopPush}>{t('push.stop')}</Tap>}
    </>
  );
}

/** On the first screen: for those who have not been asked, and for those who would be told of nothing. */
export function PushOffer(): ReactNode {
  const [state, { sendsMail }, { email, mailedKinds }] = [usePushState(), useInstallation(), useMe()];
  const getsMail = sendsMail && email !== null && mailedKinds.length > 0;
  const isUnasked = state === 'off' && Notification.permission === 'default';
  if (!state || state === 'on' || (getsMail && !isUnasked)) return null;
  return (
    <Card title={t(getsMail ? 'push.offer' : 'push.untold')}>
      <PushChoice />
      {!getsMail && <LinkButton href="/me/messages">{t('messages.title')}</LinkButton>}
    </Card>
  );
}
