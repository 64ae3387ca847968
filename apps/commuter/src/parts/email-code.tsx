import { Button, Textfield } from '@digdir/designsystemet-react';
import { ask, graphql, language, onSubmit, type SchemaType, useAction } from '@samkjor/web';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { forgetLastKnown } from '../data/last-known.ts';
import { reopenAt } from '../data/session.ts';
import { t } from '../texts.ts';
import { Submit } from './tap.tsx';
import { Trouble } from './trouble.tsx';

const REQUESTS = {
  signIn: graphql(`
    mutation ($email: String!, $language: String!) {
      id: requestSignInCode(email: $email, language: $language)
    }
  `),
  confirm: graphql(`
    mutation ($email: String!, $language: String!) {
      id: requestEmailConfirmation(email: $email, language: $language)
    }
  `),
};

const CONFIRM_EMAIL = graphql(`
  mutation ($input: CodeInput!) {
    confirmEmail(input: $input) {
      id
    }
  }
`);

const KEY = 'samkjor-code-request';
const CODE_MS = 15 * 60_000;

type Purpose = keyof typeof REQUESTS;

interface Request {
  readonly purpose: Purpose;
  readonly id: string;
  readonly email: string;
  readonly at: number;
}

/** A phone may close the app while its owner reads their mail. */
function openRequest(purpose: Purpose): Request | undefined {
  const request = JSON.parse(localStorage.getItem(KEY) ?? 'null') as Request | null;
  if (request && Date.now() - request.at < CODE_MS) return request.purpose === purpose ? request : undefined;
  return void forgetCodeRequest();
}

export function forgetCodeRequest(): void {
  localStorage.removeItem(KEY);
}

/** The address may be that of an imported person, whom they then turn out to be, so the app starts afresh. */
export async function confirmAddress(input: SchemaType<'CodeInput'>, page: string): Promise<never> {
  await ask(CONFIRM_EMAIL, { input });
  forgetCodeRequest();
  forgetLastKnown();
  return reopenAt(page);
}

interface Props {
  readonly purpose: Purpose;
  readonly hint?: string;
  readonly answer: (input: SchemaType<'CodeInput'>) => Promise<unknown>;
}

/** Asks for an address, and then for the code that was mailed to it. */
export function EmailCode({ purpose, hint, answer }: Props): ReactNode {
  const [request, setRequest] = useState(() => openRequest(purpose));
  const sending = useMutation({
    async mutationFn(email: string) {
      const id = await ask(REQUESTS[purpose], { email, language: language.code });
      const made = { purpose, id, email, at: Date.now() };
      localStorage.setItem(KEY, JSON.stringify(made));
      setRequest(made);
    },
  });
  const startAgain = (): void => (forgetCodeRequest(), setRequest(undefined));
  if (request) return <CodeForm request={request} answer={answer} onEnd={startAgain} />;
  return (
    <form className="stack" onSubmit={onSubmit((form) => sending.mutate(String(form.get('email')).trim()))}>
      <Textfield
        name="email"
        type="email"
        autoComplete="email"
        required
        label={t('code.email')}
        description={hint}
        defaultValue={sending.variables}
      />
      <Trouble error={sending.error} />
      <Submit isBusy={sending.isPending}>{t('code.send')}</Submit>
    </form>
  );
}

function CodeForm({
  request,
  answer,
  onEnd,
}: Pick<Props, 'answer'> & { request: Request; onEnd: () => void }): ReactNode {
  const { purpose, id, email } = request;
  const answering = useAction((code: string) => answer({ requestId: id, code }), onEnd);
  return (
    <form className="stack" onSubmit={onSubmit((form) => answering.mutate(String(form.get('code'))))}>
      <Textfield
        name="code"
        inputMode="numeric"
        autoComplete="one-time-code"
        autoFocus
        required
        label={t('code.code')}
        description={t(`code.sent.${purpose}`, { email })}
      />
      <Trouble error={answering.error} />
      <Submit isBusy={answering.isPending}>{t(`code.answer.${purpose}`)}</Submit>
      <Button variant="tertiary" onClick={onEnd}>
        {t('code.again')}
      </Button>
    </form>
  );
}
