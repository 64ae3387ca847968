import { Textfield } from '@digdir/designsystemet-react';
import { type ComponentProps, type KeyboardEvent, type ReactNode, useEffect, useId, useState } from 'react';

export interface Suggestion {
  readonly text: string;
  readonly note?: string;
  readonly choose: () => void;
}

type Props = Pick<ComponentProps<'input'>, 'name' | 'placeholder' | 'required' | 'autoFocus'> & {
  readonly label: ReactNode;
  readonly description?: string;
  readonly error?: string;
  readonly value: string;
  readonly onType: (text: string) => void;
  /** Undefined while they are being fetched. */
  readonly suggestions: readonly Suggestion[] | undefined;
  /** Why there are none, if that is worth saying. */
  readonly remark?: string | false;
};

/** A text field with a list to choose from, as the combobox pattern of WAI-ARIA has it. */
export function Lookup({ onType, suggestions, remark, ...field }: Props): ReactNode {
  const id = useId();
  const [isOpen, setOpen] = useState(false);
  const [at, setAt] = useState(0);
  const [isAwaited, setAwaited] = useState(false);
  const shown = (isOpen && suggestions) || [];
  const choose = (suggestion: Suggestion | undefined): void => {
    setOpen(false);
    setAwaited(false);
    suggestion?.choose();
  };
  // Somebody who types fast presses Enter before the list has come.
  useEffect(
    () => void (isAwaited && suggestions && (remark ? setAwaited(false) : choose(suggestions[0]))),
    [isAwaited, suggestions],
  );
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const isOwn = step ?? (isOpen && ['Enter', 'Escape'].includes(event.key) && (shown.length > 0 || !suggestions));
    if (!isOwn) return;
    event.preventDefault();
    if (step) setOpen(true);
    if (step) setAt(shown.length > 0 ? (at + step + shown.length) % shown.length : 0);
    else if (event.key === 'Escape') choose(undefined);
    else if (suggestions) choose(shown[at]);
    else setAwaited(true);
  };
  return (
    <div className="lookup">
      <Textfield
        {...field}
        role="combobox"
        autoComplete="off"
        aria-autocomplete="list"
        aria-expanded={shown.length > 0}
        aria-controls={id}
        aria-activedescendant={shown[at] && `${id}-${at}`}
        onChange={(event) => (onType(event.target.value), setOpen(true), setAt(0), setAwaited(false))}
        onFocus={() => setOpen(true)}
        onClick={() => setOpen(true)}
        onBlur={() => setOpen(false)}
        onKeyDown={onKeyDown}
      />
      <div className="suggestions">
        <p role="status">{isOpen && remark}</p>
        <ul id={id} role="listbox" aria-label={field.placeholder} hidden={shown.length === 0}>
          {shown.map((suggestion, i) => (
            <li
              key={i}
              id={`${id}-${i}`}
              role="option"
              aria-selected={i === at}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => choose(suggestion)}
            >
              {suggestion.text} <small>{suggestion.note}</small>
            </li>
          ))}
        </ul>
      </div>
    </div>
  );
}
