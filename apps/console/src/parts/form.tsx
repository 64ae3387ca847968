import { Button, Textfield } from '@digdir/designsystemet-react';
import { Failure, language, Refusal, sentenceOf } from '@samkjor/web';
import {
  type ComponentProps,
  createContext,
  type FormEvent,
  type ReactNode,
  useContext,
  useEffect,
  useRef,
  useState,
} from 'react';
import { t } from '../texts.ts';

/** The mutation that a form sends. */
interface Sending {
  readonly error: Error | null;
  readonly isPending: boolean;
  readonly isSuccess: boolean;
  readonly reset: () => void;
}

export type Kind = 'text' | 'lines' | 'whole' | 'decimal' | 'date' | 'time' | 'email' | 'tel' | 'url' | 'password';

interface FieldFault {
  readonly name: string;
  readonly text: string;
}

const FormContext = createContext<{ sending: Sending; fault?: FieldFault }>(undefined as never);

/** What has been filled in, by the fields' names. One that is empty or absent is null. */
export class Values {
  constructor(private readonly data: FormData) {}

  text(name: string): string | null {
    return String(this.data.get(name) ?? '').trim() || null;
  }

  number(name: string): number | null {
    return this.text(name) === null ? null : numberIn(this.text(name)!);
  }

  /** A number or a text, as its field's kind has it. */
  of(name: string, kind: Kind): string | number | null {
    return kind === 'whole' || kind === 'decimal' ? this.number(name) : this.text(name);
  }

  has(name: string): boolean {
    return this.data.has(name);
  }

  all(name: string): string[] {
    return this.data.getAll(name).map(String);
  }

  /** With commas, semicolons, spaces or lines between. */
  words(name: string): string[] {
    return this.text(name)?.match(/[^\s,;]+/g) ?? [];
  }
}

/** With a decimal comma or a point. A browser's own field for numbers drops the one that it does not expect. */
export function numberIn(text: string): number {
  const plain = text.replace(/\s/g, '').replace(',', '.').replace('−', '-');
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : NaN;
}

interface Props {
  readonly sending: Sending;
  readonly onSubmit: (values: Values) => void;
  readonly children: ReactNode;
}

/** Shows a fault at the field that it is about, and moves there. Fields are named as the API's arguments are. */
export function Form({ sending, onSubmit, children }: Props): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const [own, setOwn] = useState<FieldFault>();
  const fault = own ?? faultAtField(sending.error, form.current);
  useEffect(() => {
    if (fault) form.current!.querySelector<HTMLElement>(`[name="${fault.name}"]`)?.focus();
  }, [own, sending.error]);
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    event.stopPropagation();
    const found = firstFaultIn(event.currentTarget);
    setOwn(found);
    if (!found && !sending.isPending) onSubmit(new Values(new FormData(event.currentTarget)));
  };
  const forget = (): void => (setOwn(undefined), sending.isPending ? undefined : sending.reset());
  return (
    <form ref={form} className="stack" noValidate onSubmit={submit} onChange={forget}>
      <FormContext.Provider value={{ sending, fault }}>{children}</FormContext.Provider>
    </form>
  );
}

/** The browser would say these in its own language, and not the page's. */
function firstFaultIn(form: HTMLFormElement): FieldFault | undefined {
  const faultOf = ({ value, required, validity, dataset }: HTMLInputElement): string | false => {
    if (validity.customError) return t('form.chooseFromList');
    if (validity.badInput) return t('form.incomplete');
    if (value.trim() === '') return required && t('form.required');
    if (dataset.number === 'whole') return !/^[-−]?[\d\s]{1,9}$/.test(value.trim()) && t('form.wholeNumber');
    return dataset.number === 'decimal' && !Number.isFinite(numberIn(value)) && t('form.number');
  };
  const inputs = [...form.querySelectorAll<HTMLInputElement>(':is(input, textarea, select)[name]')];
  const input = inputs.find(faultOf);
  return input && { name: input.name, text: faultOf(input) as string };
}

/** A fault in a part of an argument, as `origin.lat`, belongs to the field for the whole. */
function faultAtField(error: Error | null, form: HTMLFormElement | null): FieldFault | undefined {
  if (!(error instanceof Refusal) || !error.field) return undefined;
  const path = error.field.replace(/^input\./, '');
  const names = [path, path.replace(/[.[][^.[]*$/, ''), path.split(/[.[]/)[0]];
  const name = names.find((each) => form?.elements.namedItem(each));
  return name ? { name, text: sentenceOf(error) } : undefined;
}

export function useFieldFault(name: string): string | undefined {
  const { fault } = useContext(FormContext);
  return fault?.name === name ? fault.text : undefined;
}

type FieldProps = Pick<ComponentProps<'input'>, 'required' | 'autoFocus' | 'autoComplete'> & {
  readonly name: string;
  readonly label: string;
  readonly description?: string;
  readonly kind?: Kind;
  readonly defaultValue?: string | number | null;
};

export function Field({ kind = 'text', defaultValue, ...field }: FieldProps): ReactNode {
  const shown = typeof defaultValue === 'number' ? numberText(defaultValue) : (defaultValue ?? '');
  const props = { ...field, defaultValue: shown, error: useFieldFault(field.name) };
  if (kind === 'lines') return <Textfield {...props} multiline rows={4} />;
  if (kind !== 'whole' && kind !== 'decimal') return <Textfield {...props} type={kind} />;
  return <Textfield {...props} data-number={kind} inputMode={kind === 'whole' ? 'numeric' : 'decimal'} />;
}

function numberText(value: number): string {
  return value.toLocaleString(language.locales, { useGrouping: false, maximumFractionDigits: 10 });
}

/** The form's button, with a fault that belongs to no field, and `done` once it has been sent. */
export function Submit({
  label = t('common.save'),
  done,
  variant,
  children,
}: {
  label?: string;
  done?: string;
  variant?: 'secondary';
  children?: ReactNode;
}): ReactNode {
  const { sending, fault } = useContext(FormContext);
  return (
    <>
      {!fault && <Failure error={sending.error} />}
      <div className="row centred">
        <Button type="submit" variant={variant} loading={sending.isPending}>
          {label}
        </Button>
        {children}
        <span role="status">{sending.isSuccess && done}</span>
      </div>
    </>
  );
}
