import { print } from '@0no-co/graphql.web';
import { graphql, queryClient, type ResultOf, type TadaDocumentNode, token } from '@samkjor/web';
import { type Client, createClient } from 'graphql-ws/client';
import { useEffect } from 'react';
import { announce } from '../parts/notices.tsx';
import { t } from '../texts.ts';

const DAY_CHANGED = graphql(`
  subscription {
    myDayChanged
  }
`);
const RIDE_CHANGED = graphql(`
  subscription {
    myRideChanged {
      kind
      reason
    }
  }
`);
const LONGEST_WAIT_MS = 15_000;

/** Reads the page again whenever the service has news, and after any time without a connection. */
export function useLiveUpdates(): void {
  useEffect(() => {
    const readAgain = (): void => void queryClient.invalidateQueries();
    const client = createClient({
      url: `${location.origin.replace('http', 'ws')}/graphql`,
      connectionParams: () => ({ authorization: `Bearer ${token()}` }),
      retryAttempts: Infinity,
      shouldRetry: () => true,
      // At random, so that a town's phones do not all come back at once.
      retryWait: (retries) =>
        new Promise((wake) => setTimeout(wake, Math.min(LONGEST_WAIT_MS, 1000 * 2 ** retries) * Math.random())),
      on: { connected: readAgain },
    });
    follow(client, DAY_CHANGED, readAgain);
    follow(client, RIDE_CHANGED, ({ myRideChanged }) => tellOf(myRideChanged));
    return () => void client.dispose();
  }, []);
}

/** The client mends a broken connection by itself, but not a subscription that the service could not start. */
function follow<Data>(
  client: Client,
  subscription: TadaDocumentNode<Data, Record<string, never>>,
  hear: (data: Data) => void,
): void {
  client.subscribe<Data>(
    { query: print(subscription) },
    {
      next: ({ data }) => data && hear(data),
      error: () => setTimeout(() => follow(client, subscription, hear), LONGEST_WAIT_MS),
      complete() {},
    },
  );
}

/** A ride that is withdrawn for no reason was cancelled by themselves. */
function tellOf({ kind, reason }: ResultOf<typeof RIDE_CHANGED>['myRideChanged']): void {
  if (kind === 'WITHDRAWN' && reason) announce({ text: t('news.lost'), isNews: true, isWarning: true });
  if (kind === 'CHANGED') announce({ text: t('news.changed'), isNews: true });
}
