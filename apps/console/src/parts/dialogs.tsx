import { Button, Dialog, Heading } from '@digdir/designsystemet-react';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { download, useChange, type Variables } from '../api.ts';
import { say } from '../language.ts';
import { Failure } from './states.tsx';

/** Open for as long as it is on the page. Focus then goes back to where it was. */
export function Modal({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose: () => void;
  children: ReactNode;
}): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    return () => opener?.focus();
  }, []);
  return (
    <Dialog ref={dialog} onClose={onClose} aria-label={title} closeButton={say('Close', 'Lukk')}>
      <div className="stack">
        <Heading level={2} data-size="xs">
          {title}
        </Heading>
        {children}
      </div>
    </Dialog>
  );
}

interface Confirmation {
  readonly label: string;
  readonly question: string;
  readonly mutation: string;
  readonly variables: Variables;
  readonly variant?: 'primary' | 'tertiary';
  readonly onDone?: () => void;
}

/** A button for a change that cannot be taken back. */
export function Confirm({
  label,
  question,
  mutation,
  variables,
  variant = 'tertiary',
  onDone,
}: Confirmation): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const change = useChange(mutation, () => (setAsking(false), onDone?.()));
  return (
    <>
      <Button
        variant={variant}
        data-color={variant === 'tertiary' ? 'danger' : undefined}
        onClick={() => setAsking(true)}
      >
        {label}
      </Button>
      {isAsking && (
        <Modal title={label} onClose={() => setAsking(false)}>
          <p>{question}</p>
          <Failure error={change.error} />
          <div className="row">
            <Button loading={change.isPending} onClick={() => change.isPending || change.mutate(variables)}>
              {say('Yes', 'Ja')}
            </Button>
            <Button variant="secondary" onClick={() => setAsking(false)}>
              {say('No', 'Nei')}
            </Button>
          </div>
        </Modal>
      )}
    </>
  );
}

export function Download({ path, children }: { path: string; children: ReactNode }): ReactNode {
  const saving = useMutation({ mutationFn: () => download(path) });
  return (
    <>
      <Button variant="secondary" loading={saving.isPending} onClick={() => saving.mutate()}>
        {children}
      </Button>
      <Failure error={saving.error} />
    </>
  );
}
