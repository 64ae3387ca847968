import { graphql, type ResultOf } from '@samkjor/web';
import { CONTACT } from '../../names.ts';
import { PLANNED_TRIP } from '../../parts/outcome.tsx';

const PLACE = graphql(`
  fragment Place on Place {
    lat
    lon
    label
    meetingPoint {
      id
    }
  }
`);

export const PERSON = graphql(
  `
    query ($id: ID!) {
      participant(id: $id) {
        ...Contact
        employerId
        hasApp
        language
        carDescription
        sharesPhone
        locations {
          kind
          place {
            ...Place
          }
        }
        commutes {
          id
          isCancelled
          role
          seats
          weekdays
          skippedDates
          firstDate
          lastDate
          maxAccessMinutes
          pickupAtOrigin
          bothWaysOnly
          earliestArrival
          latestArrival
          earliestDeparture
          latestDeparture
          earliestArrivalHome
          latestArrivalHome
          earliestDepartureHome
          latestDepartureHome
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
  [CONTACT, PLACE],
);

export const OWN_TRIPS = graphql(
  `
    query ($filter: TripFilter, $count: Int) {
      trips(filter: $filter, first: $count) {
        totalCount
        nodes {
          ...PlannedTrip
          seats
          maxAccessMinutes
          pickupAtOrigin
          isCancelledByChoice
          tookPlace
          origin {
            ...Place
          }
          destination {
            ...Place
          }
          home {
            isCancelled
            isArrivalOpen
            earliestArrival
            latestArrival
            earliestDeparture
            latestDeparture
            bothWaysOnly
            maxTravelMinutes
          }
        }
      }
    }
  `,
  [PLANNED_TRIP, PLACE],
);

export type Place = ResultOf<typeof PLACE>;
export type Person = NonNullable<ResultOf<typeof PERSON>['participant']>;
export type Commute = Person['commutes'][number];
export type OwnTrip = ResultOf<typeof OWN_TRIPS>['trips']['nodes'][number];
