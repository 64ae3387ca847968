import { ask, graphql } from '@samkjor/web';
import { useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';
import { t } from '../texts.ts';

const SUBSCRIBE = graphql(`
  mutation ($input: PushSubscriptionInput!) {
    subscribeToPush(input: $input)
  }
`);
const UNSUBSCRIBE = graphql(`
  mutation ($endpoint: String!) {
    unsubscribeFromPush(endpoint: $endpoint)
  }
`);

export type PushState = 'unsupported' | 'blocked' | 'off' | 'on';

/** An iPhone has it only for an app on the home screen. */
const IS_SUPPORTED = 'serviceWorker' in navigator && 'PushManager' in window && 'Notification' in window;

async function subscription(): Promise<PushSubscription | null | undefined> {
  return IS_SUPPORTED ? (await navigator.serviceWorker.getRegistration())?.pushManager.getSubscription() : null;
}

async function stateOfPush(): Promise<PushState> {
  if (!IS_SUPPORTED) return 'unsupported';
  if (Notification.permission === 'denied') return 'blocked';
  return (await subscription()) ? 'on' : 'off';
}

export function usePushState(): PushState | undefined {
  return useQuery({ queryKey: ['push'], queryFn: stateOfPush }).data;
}

function register(made: PushSubscription): Promise<string> {
  const { endpoint, keys } = made.toJSON();
  return ask(SUBSCRIBE, { input: { endpoint: endpoint!, p256dh: keys!.p256dh, auth: keys!.auth } });
}

export async function startPush(applicationServerKey: string): Promise<void> {
  if ((await Notification.requestPermission()) !== 'granted') return;
  const { pushManager } = await navigator.serviceWorker.ready;
  const made = await pushManager.subscribe({ userVisibleOnly: true, applicationServerKey }).catch(() => {
    throw new Error(t('push.failed'));
  });
  await register(made).catch(async (error: unknown) => {
    await made.unsubscribe();
    throw error;
  });
}

export async function stopPush(): Promise<void> {
  const made = await subscription();
  if (made) await ask(UNSUBSCRIBE, { endpoint: made.endpoint });
  await dropPush();
}

/** Only in the browser. The service finds out at its next message. */
export async function dropPush(): Promise<void> {
  await (await subscription().catch(() => null))?.unsubscribe();
}

/** A browser may change a subscription by itself, so the service is told of it at each start. */
export function usePushRenewal(): void {
  useEffect(() => {
    subscription()
      .then((made) => made && register(made))
      .catch(() => {});
  }, []);
}
