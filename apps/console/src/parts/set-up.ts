import { FAULT, graphql, type ResultOf, useAnswer } from '@samkjor/web';
import type { UseQueryResult } from '@tanstack/react-query';

const SET_UP = graphql(
  `
    query {
      setUp {
        mapName
        canUploadMap
        meetingPoints
        workplaces
        hasChosenJoining
        hasChosenCutOff
        testMessage {
          email
          message {
            state
            fault {
              ...Fault
            }
          }
        }
      }
    }
  `,
  [FAULT],
);

const MAIL = graphql(`
  query {
    installation {
      sendsMail
    }
  }
`);

export type SetUp = ResultOf<typeof SET_UP>['setUp'];

export function useSetUp(everyMs?: number): UseQueryResult<SetUp> {
  return useAnswer(SET_UP, {}, { everyMs });
}

/** Which of the guide's steps are done, in their order. */
export function stepsDone(
  setUp: SetUp,
): Record<'map' | 'meetingPoints' | 'employers' | 'joining' | 'cutOff' | 'testMessage', boolean> {
  const { mapName, meetingPoints, workplaces, hasChosenJoining, hasChosenCutOff, testMessage } = setUp;
  return {
    map: mapName !== null,
    meetingPoints: meetingPoints > 0,
    employers: workplaces > 0,
    joining: hasChosenJoining,
    cutOff: hasChosenCutOff,
    testMessage: testMessage !== null && (testMessage.message?.state ?? 'SENT') === 'SENT',
  };
}

export function isComplete(setUp: SetUp): boolean {
  return Object.values(stepsDone(setUp)).every(Boolean);
}

export function useSendsMail(): boolean | undefined {
  return useAnswer(MAIL, {}).data?.sendsMail;
}
