import { Button, Checkbox, Heading, Textfield } from '@digdir/designsystemet-react';
import { FaultText, onSubmit } from '@samkjor/web';
import { type ReactNode, useEffect, useRef } from 'react';
import { t } from '../../../texts.ts';
import { type Correction, type FileRow, type Mapping, withValue } from './queries.ts';
import { rowText } from './words.ts';

interface Props {
  readonly row: FileRow;
  readonly mapping: Mapping;
  readonly onSave: (cells: Correction[], mapping: Mapping) => void;
  readonly onClose: () => void;
}

/** One row's cells. A correction that is to hold wherever the value stands goes into the mapping. */
export function RowEditor({ row, mapping, onSave, onClose }: Props): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    const inputs = [...form.current!.querySelectorAll('input')];
    (inputs.find((input) => input.ariaInvalid === 'true') ?? inputs[0]).focus();
    form.current!.scrollIntoView({ block: 'center' });
  }, []);
  const save = (typed: FormData): void => {
    const changed = row.cells
      .map(({ header, value: written }, i) => ({ header, written, value: String(typed.get(`cell-${i}`)) }))
      .filter(({ written, value }) => value !== written.replace(/[\r\n]/g, ''));
    const everywhere = typed.has('everywhere') ? changed.filter(({ written, value }) => written && value) : [];
    onSave(
      changed
        .filter((cell) => !everywhere.includes(cell))
        .map(({ header, value }) => ({ row: row.row, sheet: row.sheet, header, value })),
      everywhere.reduce(
        (next, { header, written, value }) => withValue(next, mapping.columns![header]!, written, value),
        mapping,
      ),
    );
  };
  const title = t('import.correctRow', { row: rowText(row) });
  return (
    <form ref={form} className="panel" aria-label={title} onSubmit={onSubmit(save)}>
      <Heading level={3} data-size="2xs">
        {title}
      </Heading>
      <div className="fields from-top">
        {row.cells.map(({ header, value }, i) => {
          const own = row.faults.find(({ column }) => column === header);
          return (
            <Textfield
              key={header}
              name={`cell-${i}`}
              label={header}
              defaultValue={value}
              description={
                own && /^(origin|destination)$/.test(mapping.columns?.[header] ?? '')
                  ? t('import.placeHint')
                  : undefined
              }
              error={own && <FaultText fault={own.fault} />}
            />
          );
        })}
      </div>
      <Checkbox name="everywhere" label={t('import.everywhere')} />
      <div className="row">
        <Button type="submit">{t('import.useCorrection')}</Button>
        <Button variant="secondary" onClick={onClose}>
          {t('import.leaveAsItIs')}
        </Button>
      </div>
    </form>
  );
}
