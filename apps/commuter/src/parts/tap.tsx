import { Button, type ButtonProps } from '@digdir/designsystemet-react';
import { useAction } from '@samkjor/web';
import type { ReactNode } from 'react';
import { announce } from './notices.tsx';
import { wordsOf } from './trouble.tsx';

type Props = Omit<ButtonProps, 'onClick'> & { readonly act: () => Promise<unknown>; readonly isDanger?: boolean };

/** A button that does its work at one tap, once, and says so if it could not. */
export function Tap({ act, isDanger, variant = 'secondary', ...rest }: Props): ReactNode {
  const action = useAction(() =>
    act().catch((error: Error) => {
      announce({ text: wordsOf(error), isWarning: true });
      throw error;
    }),
  );
  return (
    <Button
      {...rest}
      variant={variant}
      data-color={isDanger ? 'danger' : undefined}
      loading={action.isPending}
      onClick={() => action.isPending || action.mutate()}
    />
  );
}

export function Submit({ isBusy, children }: { isBusy: boolean; children: ReactNode }): ReactNode {
  return (
    <Button type="submit" loading={isBusy} onClick={(event) => isBusy && event.preventDefault()}>
      {children}
    </Button>
  );
}
