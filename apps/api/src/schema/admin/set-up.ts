import { hasOperatorsMap, sendTestMessage, type SetUp, setUpOf, type TestMessage } from '@samkjor/service';
import { ADMINS } from '../../access.ts';
import { builder, mutation, query } from '../builder.ts';
import { MessageType } from '../messages/message-log.ts';

const TestMessageType = builder
  .objectRef<TestMessage>('TestMessage')
  .implement({
    description: "A mail that goes the same way as the commuters' own.",
    fields: (t) => ({
      email: t.exposeString('email', { description: 'The address.' }),
      message: t.expose('message', {
        type: MessageType,
        nullable: true,
        description: 'How it has fared. Null after the retention period.',
      }),
    }),
  });

const SetUpType = builder
  .objectRef<SetUp>('SetUp')
  .implement({
    description: 'How far the installation has come in the steps that start a pilot.',
    fields: (t) => ({
      mapName: t.string({
        nullable: true,
        description: "That of its map's file.",
        resolve: (_, __, { service }) => service.map?.prepared.name,
      }),
      canUploadMap: t.boolean({
        description: 'Whether `POST /import/map` is open. It is not where the operator has given a map.',
        resolve: (_, __, { service }) => !hasOperatorsMap(service),
      }),
      meetingPoints: t.exposeInt('meetingPoints', { description: 'How many are in use.' }),
      workplaces: t.exposeInt('workplaces', { description: 'How many are in use.' }),
      hasChosenJoining: t.exposeBoolean('hasChosenJoining', {
        description: 'Whether an admin has saved who may join.',
      }),
      hasChosenCutOff: t.exposeBoolean('hasChosenCutOff', { description: 'Whether an admin has saved the cut-off.' }),
      testMessage: t.expose('testMessage', { type: TestMessageType, nullable: true, description: 'The last one.' }),
    }),
  });

query('setUp', ADMINS, (t) =>
  t.field({ type: SetUpType, description: 'What has been set up.', resolve: (_, __, { service }) => setUpOf(service) }),
);

mutation('sendTestMessage', ADMINS, (t) =>
  t.field({
    type: TestMessageType,
    description: 'Queues a mail to an address. It is a CONFLICT where the installation sends none.',
    args: { email: t.arg.string({ required: true }) },
    resolve: (_, { email }, { service, viewer }) => sendTestMessage(service, viewer, email),
  }),
);
