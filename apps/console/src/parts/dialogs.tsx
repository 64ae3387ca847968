import { Button, Dialog, Heading } from '@digdir/designsystemet-react';
import { download, Failure, t, type TadaDocumentNode, useChange } from '@samkjor/web';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef, useState } from 'react';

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
    <Dialog ref={dialog} onClose={onClose} aria-label={title} closeButton={t('common.close')}>
      <div className="stack">
        <Heading level={2} data-size="xs">
          {title}
        </Heading>
        {children}
      </div>
    </Dialog>
  );
}

interface Confirmation<Variables> {
  readonly label: string;
  readonly question: string;
  readonly mutation: TadaDocumentNode<unknown, Variables>;
  readonly variables: NoInfer<Variables>;
  readonly variant?: 'primary' | 'tertiary';
  readonly onDone?: () => void;
}

/** A button for a change that cannot be taken back. */
export function Confirm<Variables>({
  label,
  question,
  mutation,
  variables,
  variant = 'tertiary',
  onDone,
}: Confirmation<Variables>): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const change = useChange(mutation, () => {
    setAsking(false);
    onDone?.();
  });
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
              {t('common.yes')}
            </Button>
            <Button variant="secondary" onClick={() => setAsking(false)}>
              {t('common.no')}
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
