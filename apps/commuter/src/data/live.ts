import { print } from '@0no-co/graphql.web';
import { graphql, queryClient, type ResultOf, token } from '@samkjor/web';
import { createClient } from 'graphql-ws/client';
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
    const ending = { error: readAgain, complete() {} };
    client.subscribe({ query: print(DAY_CHANGED) }, { next: readAgain, ...ending });
    client.subscribe<ResultOf<typeof RIDE_CHANGED>>(
      { query: print(RIDE_CHANGED) },
      { next: ({ data }) => data && tellOf(data.myRideChanged), ...ending },
    );
    return () => void client.dispose();
  }, []);
}

/** A ride that is withdrawn for no reason was cancelled by themselves. */
function tellOf({ kind, reason }: ResultOf<typeof RIDE_CHANGED>['myRideChanged']): void {
  if (kind === 'WITHDRAWN' && reason) announce({ text: t('news.lost'), isNews: true, isWarning: true });
  if (kind === 'CHANGED') announce({ text: t('news.changed'), isNews: true });
}
