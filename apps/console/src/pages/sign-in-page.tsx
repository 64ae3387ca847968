import { Alert, Button, Textfield } from '@digdir/designsystemet-react';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState } from 'react';
import { say } from '../language.ts';
import { onSubmit } from '../parts/fields.tsx';
import { Page } from '../parts/layout.tsx';
import { Failure, Loading } from '../parts/states.tsx';
import { finishSignIn, type Issuer, keepToken, startSignIn, wasRefused } from '../session.ts';

export function SignInPage({ issuer, isKnown }: { issuer: Issuer | null; isKnown: boolean }): ReactNode {
  const [isRefused] = useState(wasRefused);
  const step = useMutation({ mutationFn: (go: typeof startSignIn) => go(issuer!) });
  useEffect(() => void (issuer && location.pathname === '/signed-in' && step.mutate(finishSignIn)), []);
  const signIn = (form: FormData): void => {
    keepToken(String(form.get('token')).replace(/[^\w.-]/g, ''));
    location.reload();
  };
  if (step.isPending || step.isSuccess) return <Loading />;
  return (
    <div className="panel narrow">
      <Page title={say('Sign in', 'Logg inn')}>
        <p>
          {say(
            'This console is for those who run the carpooling scheme.',
            'Denne konsollen er for dem som driver samkjøringsordningen.',
          )}
        </p>
        {isKnown && (
          <Alert data-color="warning">
            {say('You are signed in, but not as an admin.', 'Du er logget inn, men ikke som administrator.')}
          </Alert>
        )}
        {isRefused && (
          <Alert data-color="warning">
            {say('Your sign-in has expired or is not valid.', 'Innloggingen er utløpt eller ugyldig.')}
          </Alert>
        )}
        <Failure error={step.error} />
        {issuer && (
          <Button onClick={() => step.mutate(startSignIn)}>
            {say('Sign in with your organisation', 'Logg inn med virksomheten din')}
          </Button>
        )}
        <form className="stack" onSubmit={onSubmit(signIn)}>
          <Textfield
            name="token"
            type="password"
            required
            label={say('Token', 'Tilgangsnøkkel')}
            description={`${say('From', 'Fra')}: samkjor token --role admin --subject …`}
          />
          <Button type="submit" variant={issuer ? 'secondary' : 'primary'}>
            {say('Sign in with a token', 'Logg inn med tilgangsnøkkel')}
          </Button>
        </form>
      </Page>
    </div>
  );
}
