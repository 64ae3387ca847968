import { Textfield } from '@digdir/designsystemet-react';
import { validDate } from '@samkjor/web';
import { type ReactNode, useEffect, useState } from 'react';

interface Props {
  readonly label: string;
  readonly value: string | undefined;
  readonly onChange: (value: string) => void;
}

const SETTLE_MS = 250;

/** Reports what is typed once the typing pauses, and a date only when it is whole. */
export function Filter({ label, value = '', onChange, type }: Props & { type: 'date' | 'search' }): ReactNode {
  const [typed, setTyped] = useState(value);
  useEffect(() => setTyped(value), [value]);
  useEffect(() => {
    if (typed === value || (type === 'date' && !validDate(typed))) return undefined;
    const timer = setTimeout(() => onChange(typed), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return <Textfield label={label} type={type} value={typed} onChange={(event) => setTyped(event.target.value)} />;
}
