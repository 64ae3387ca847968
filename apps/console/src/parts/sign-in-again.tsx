import { Button } from '@digdir/designsystemet-react';
import { Failure, Modal, signInAgain, startOver, whenRenewalFails } from '@samkjor/web';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState } from 'react';
import { t } from '../texts.ts';

/** Holds the page's requests while somebody signs in again, so that no form is lost. */
export function SignInAgain(): ReactNode {
  const [waiting, setWaiting] = useState<{ goOn: () => void }>();
  useEffect(() => whenRenewalFails(() => new Promise((goOn) => setWaiting({ goOn }))), []);
  const signIn = useMutation({
    mutationFn: signInAgain,
    onSuccess() {
      waiting?.goOn();
      setWaiting(undefined);
    },
  });
  return (
    waiting && (
      <Modal title={t('signIn.again')} onClose={startOver} isInsistent>
        <p>{t('signIn.againWhy')}</p>
        <Failure error={signIn.error} />
        <div className="row">
          <Button onClick={() => signIn.mutate()}>{t('signIn.again')}</Button>
          <Button variant="secondary" onClick={startOver}>
            {t('frame.signOut')}
          </Button>
        </div>
      </Modal>
    )
  );
}
