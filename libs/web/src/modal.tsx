import { Dialog, Heading } from '@digdir/designsystemet-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { t } from './languages/texts.ts';

interface Props {
  readonly title: string;
  /** Only its own buttons close it. */
  readonly isInsistent?: boolean;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Open for as long as it is on the page. Focus then goes back to where it was. */
export function Modal({ title, isInsistent, onClose, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    // The button that opened it may be gone by then.
    return () => (opener?.isConnected ? opener : document.querySelector('main'))?.focus({ preventScroll: true });
  }, []);
  return (
    <Dialog
      ref={dialog}
      onClose={onClose}
      aria-label={title}
      closedby={isInsistent ? 'none' : 'closerequest'}
      closeButton={!isInsistent && t('common.close')}
    >
      <div className="stack">
        <Heading level={2} data-size="xs">
          {title}
        </Heading>
        {children}
      </div>
    </Dialog>
  );
}
