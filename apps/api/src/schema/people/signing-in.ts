import {
  ADMIN_SESSION_HOURS,
  CODE_LIMITS,
  confirmEmail,
  type Person,
  removeEmail,
  requestCode,
  SESSION_DAYS,
  signInWithCode,
  signOut,
  signOutEverywhere,
  startSession,
  takeVouchedEmail,
} from '@samkjor/service';
import { ADMINS, ANYONE, PEOPLE } from '../../access.ts';
import { builder, mutation, withoutNulls } from '../builder.ts';
import { ParticipantType } from '../refs.ts';
import { ownOrAny } from './participant.ts';

const SESSION = `Returns a participant's token, which lasts until it has been unused for ${SESSION_DAYS} days.`;

const CodeInput = builder.inputType('CodeInput', {
  description: `A code works once, for ${CODE_LIMITS.minutes} minutes and ${CODE_LIMITS.guesses} tries.`,
  fields: (t) => ({
    requestId: t.id({
      required: true,
      description: "What asking for it returned, or the first part of the link's fragment.",
    }),
    code: t.string({ required: true, description: "The digits, or the second part of the link's fragment." }),
  }),
});

const LANGUAGE = { description: "That of the mail: nb, nn or en. By default the installation's." };

mutation('requestSignInCode', ANYONE, (t) =>
  t.id({
    description: `Mails a code and a link to an address, if it may sign in. The answer is the same whether or not it may. An address gets at most ${CODE_LIMITS.perHour} an hour.`,
    args: {
      email: t.arg.string({ required: true }),
      language: t.arg.string(LANGUAGE),
      asAdmin: t.arg.boolean({
        description: `For an admin who has been invited. \`signIn\` then gives an admin's token, for ${ADMIN_SESSION_HOURS.code} hours.`,
      }),
    },
    resolve: (_, args, { service, caller }) => caller.countCode().then(() => requestCode(service, withoutNulls(args))),
  }),
);

mutation('signIn', ANYONE, (t) =>
  t.string({
    description: `Signs in by a mailed code, and makes a newcomer a participant. ${SESSION}`,
    args: { input: t.arg({ type: CodeInput, required: true }) },
    resolve: (_, { input }, { service }) => signInWithCode(service, input),
  }),
);

mutation('startSession', PEOPLE, (t) =>
  t.string({
    description: `For an app that has signed in at an identity provider, and is to stay signed in. ${SESSION}`,
    async resolve(_, __, context) {
      const token = await startSession(context.service, await context.actor());
      await takeVouchedEmail(context.service, context.viewer as Person);
      context.forgetSelf();
      return token;
    },
  }),
);

mutation('requestEmailConfirmation', PEOPLE, (t) =>
  t.id({
    description: "Mails a code to an address that is to become one's own.",
    args: { email: t.arg.string({ required: true }), language: t.arg.string(LANGUAGE) },
    resolve: (_, args, { service, caller, viewer }) =>
      caller.countCode().then(() => requestCode(service, withoutNulls(args), viewer as Person)),
  }),
);

mutation('confirmEmail', PEOPLE, (t) =>
  t.field({
    type: ParticipantType,
    description:
      "Makes the address one's own, with any trips that were imported for it. It is a CONFLICT if both it and oneself have trips.",
    args: { input: t.arg({ type: CodeInput, required: true }) },
    resolve: (_, { input }, context) => {
      context.forgetSelf();
      return confirmEmail(context.service, context.viewer as Person, input);
    },
  }),
);

mutation('signOut', PEOPLE, (t) =>
  t.boolean({
    description:
      "Ends this session and its Web Push. An identity provider's token lasts until it expires. Returns true.",
    args: {
      everywhere: t.arg.boolean({
        description: "Ends all the person's sessions and Web Push, and their calendar's address.",
      }),
      participantId: t.arg.id({ description: 'For admins: whom to sign out everywhere.' }),
    },
    async resolve(_, { everywhere, participantId }, context) {
      const { service, viewer } = context;
      if (everywhere || participantId != null)
        await signOutEverywhere(service, await context.actor(), await ownOrAny(context, participantId));
      else await signOut(service, viewer as Person);
      return true;
    },
  }),
);

mutation('removeEmail', ADMINS, (t) =>
  t.field({
    type: ParticipantType,
    description:
      'Takes a wrong address from somebody, and signs them out everywhere. A file can then give them the right one.',
    args: { participantId: t.arg.id({ required: true }) },
    resolve: async (_, { participantId }, context) =>
      removeEmail(context.service, await context.actor(), participantId),
  }),
);
