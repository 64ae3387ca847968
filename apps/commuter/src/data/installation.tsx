import { CLIENT, clockIn, graphql, RegionContext, type ResultOf, STREET_MAP } from '@samkjor/web';
import { createContext, type ReactNode, useContext, useEffect, useMemo, useReducer } from 'react';
import { Waiting } from '../parts/page.tsx';
import { useLastKnown } from './last-known.ts';

const INSTALLATION = graphql(
  `
    query {
      installation {
        timeZone
        now
        cutOff
        sendsMail
        joining
        pushKey
        appSignIns {
          ...Client
        }
        streetMap {
          ...StreetMap
        }
      }
    }
  `,
  [CLIENT, STREET_MAP],
);
const TICK_MS = 15_000;

type Facts = ResultOf<typeof INSTALLATION>['installation'];

export interface Installation extends Omit<Facts, 'now'> {
  /** By the service's clock, as a phone's may be wrong. It goes on without a network. */
  readonly nowMs: number;
  /** What the region's clocks show, read as if it were UTC. */
  readonly wallMs: number;
}

const Context = createContext<Installation>(undefined as never);

export function useInstallation(): Installation {
  return useContext(Context);
}

export function WithInstallation({ children }: { children: ReactNode }): ReactNode {
  const query = useLastKnown('installation', INSTALLATION);
  if (!query.data) return <Waiting query={query} />;
  return (
    <Ticking facts={query.data} readAt={query.dataUpdatedAt}>
      {children}
    </Ticking>
  );
}

function Ticking({ facts, readAt, children }: { facts: Facts; readAt: number; children: ReactNode }): ReactNode {
  const { timeZone, streetMap } = facts;
  useTicks();
  const nowMs = Date.parse(facts.now) + Date.now() - readAt;
  // Sweden writes dates as ISO 8601 does.
  const [today, time] = new Date(nowMs).toLocaleString('sv-SE', { timeZone }).split(' ');
  const region = useMemo(() => ({ today, streetMap, ...clockIn(timeZone) }), [today, streetMap, timeZone]);
  return (
    <Context.Provider value={{ ...facts, nowMs, wallMs: Date.parse(`${today}T${time}Z`) }}>
      <RegionContext.Provider value={region}>{children}</RegionContext.Provider>
    </Context.Provider>
  );
}

function useTicks(): void {
  const [, tick] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const timer = setInterval(tick, TICK_MS);
    addEventListener('visibilitychange', tick);
    return () => (clearInterval(timer), removeEventListener('visibilitychange', tick));
  }, []);
}
