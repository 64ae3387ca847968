import { ask, graphql, language, type ResultOf } from '@samkjor/web';
import { createContext, type ReactNode, useContext, useEffect } from 'react';
import { Waiting } from '../parts/page.tsx';
import { useLastKnown } from './last-known.ts';
import { PLACE } from './places.ts';

const ME = graphql(
  `
    query {
      me {
        name
        phone
        email
        language
        carDescription
        sharesPhone
        mailedKinds
        pushedKinds
        calendarPath
        avoids {
          id
          firstName
        }
        locations {
          id
          kind
          place {
            ...Place
          }
        }
        commutes {
          id
          role
          seats
          weekdays
          latestArrival
          earliestDepartureHome
          latestDepartureHome
          earliestArrivalHome
          bothWaysOnly
          latestArrivalHome
          maxAccessMinutes
          pickupAtOrigin
          origin {
            ...Place
          }
          destination {
            ...Place
          }
        }
      }
    }
  `,
  [PLACE],
);

export const UPDATE_PROFILE = graphql(`
  mutation ($input: ProfileInput!) {
    updateProfile(input: $input) {
      id
    }
  }
`);

export const AVOID = graphql(`
  mutation ($id: ID!, $avoided: Boolean!) {
    avoid(companionId: $id, avoided: $avoided) {
      id
    }
  }
`);

export type Me = NonNullable<ResultOf<typeof ME>['me']>;
export type Commute = Me['commutes'][number];

const Context = createContext<Me>(undefined as never);

export function useMe(): Me {
  return useContext(Context);
}

export function WithMe({ children }: { children: ReactNode }): ReactNode {
  const query = useLastKnown('me', ME);
  const lacksLanguage = query.data?.language === null;
  useEffect(() => {
    if (lacksLanguage) ask(UPDATE_PROFILE, { input: { language: language.code } }).catch(() => {});
  }, [lacksLanguage]);
  return query.data ? <Context.Provider value={query.data}>{children}</Context.Provider> : <Waiting query={query} />;
}
