import { Alert, Button } from '@digdir/designsystemet-react';
import { download, Failure, Modal, type TadaDocumentNode, useChange } from '@samkjor/web';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { t } from '../texts.ts';

interface OpenerProps {
  readonly label: string;
  /** Tells it from the others with its label, for those who do not see which row it is in. */
  readonly about?: string;
  readonly variant?: 'primary' | 'secondary' | 'tertiary' | 'danger';
  readonly children: (close: () => void) => ReactNode;
}

/** A button, and the dialog that it opens. */
export function Opener({ label, about, variant = 'secondary', children }: OpenerProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button
        variant={variant === 'danger' ? 'tertiary' : variant}
        data-color={variant === 'danger' ? 'danger' : undefined}
        aria-label={about && `${label}: ${about}`}
        onClick={() => setOpen(true)}
      >
        {label}
      </Button>
      {isOpen && children(() => setOpen(false))}
    </>
  );
}

interface Confirmation<Variables> extends Pick<OpenerProps, 'label' | 'about'> {
  readonly question: string;
  readonly mutation: TadaDocumentNode<unknown, Variables>;
  readonly variables: NoInfer<Variables>;
  readonly onDone?: () => void;
}

/** A button for a change that cannot be taken back. */
export function Confirm<Variables>(props: Confirmation<Variables>): ReactNode {
  return (
    <Opener variant="danger" label={props.label} about={props.about}>
      {(close) => <Question {...props} onClose={close} />}
    </Opener>
  );
}

function Question<Variables>(props: Confirmation<Variables> & { onClose: () => void }): ReactNode {
  const { label, question, mutation, variables, onDone, onClose } = props;
  const change = useChange(mutation, () => (onClose(), onDone?.()));
  return (
    <Modal title={label} onClose={onClose}>
      <p>{question}</p>
      <Failure error={change.error} />
      <div className="row">
        <Button loading={change.isPending} onClick={() => change.isPending || change.mutate(variables)}>
          {t('common.yes')}
        </Button>
        <Button variant="secondary" onClick={onClose}>
          {t('common.no')}
        </Button>
      </div>
    </Modal>
  );
}

/** Says what has been done. It takes the focus, since the button that did it is gone. */
export function Done({ children }: { children: ReactNode }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => box.current?.focus(), []);
  return (
    <Alert ref={box} data-color="success" role="status" tabIndex={-1}>
      {children}
    </Alert>
  );
}

export function Download({ path, name, children }: { path: string; name?: string; children: ReactNode }): ReactNode {
  return <Saver save={() => download(path, name)}>{children}</Saver>;
}

/** A button that makes a file. */
export function Saver({ save, children }: { save: () => Promise<void>; children: ReactNode }): ReactNode {
  const saving = useMutation({ mutationFn: save });
  return (
    <>
      <Button variant="secondary" loading={saving.isPending} onClick={() => saving.mutate()}>
        {children}
      </Button>
      <Failure error={saving.error} />
    </>
  );
}
