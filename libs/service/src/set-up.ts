import { hasLoggedSetting, listMeetingPoints, workplacesInUse } from '@samkjor/store';
import { lastTestMessage, type TestMessage } from './messages/test-message.ts';
import type { Service } from './service.ts';

/** How far an installation has come in the steps that start a pilot. */
export interface SetUp {
  readonly meetingPoints: number;
  readonly workplaces: number;
  readonly hasChosenJoining: boolean;
  readonly hasChosenCutOff: boolean;
  readonly testMessage?: TestMessage;
}

export async function setUpOf({ db }: Service): Promise<SetUp> {
  return {
    meetingPoints: await listMeetingPoints(db, false).count(),
    workplaces: (await workplacesInUse(db)).length,
    hasChosenJoining: await hasLoggedSetting(db, 'joining'),
    hasChosenCutOff: await hasLoggedSetting(db, 'cutOff'),
    testMessage: await lastTestMessage(db),
  };
}
