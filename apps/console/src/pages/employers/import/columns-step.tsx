import { Alert, Button, Checkbox, Details, Select, Textfield } from '@digdir/designsystemet-react';
import { Choice, FaultText, saveFile } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { t } from '../../../texts.ts';
import { type Mapping, type Preview, withValue } from './queries.ts';
import { columnText } from './words.ts';

interface Props {
  readonly preview: Preview;
  readonly mapping: Mapping;
  readonly onChange: (mapping: Mapping) => void;
}

const ROLES = { driver: 'role.DRIVER', passenger: 'role.PASSENGER', either: 'role.EITHER' } as const;
/** Norway's, by their EPSG codes. */
const UTM_ZONES = [25_832, 25_833, 25_835];

/** The mapping, open where it needs a look. */
export function ColumnsStep(props: Props): ReactNode {
  const { preview, mapping } = props;
  const [isOpen, setOpen] = useState(preview.isGuessed);
  const read = preview.columns.filter(({ header }) => mapping.columns?.[header]).length;
  const download = (): void => saveFile('columns.json', new Blob([JSON.stringify(mapping, null, 2)]));
  return (
    <>
      <Details
        open={isOpen}
        onToggle={(event) => setOpen((event.target as HTMLDetailsElement).open)}
        data-color="neutral"
      >
        <Details.Summary>{t('import.columnsRead', { read, count: preview.columns.length })}</Details.Summary>
        <Details.Content className="stack">
          {preview.isGuessed && <p>{t('import.guessed')}</p>}
          <Headers {...props} />
          <Values {...props} />
          <Defaults {...props} />
          <Whereabouts {...props} />
          <div className="row">
            <Button variant="tertiary" onClick={download}>
              {t('import.downloadMapping')}
            </Button>
          </div>
        </Details.Content>
      </Details>
      {preview.refusal && (
        <Alert data-color="warning" role="status">
          {preview.refusal.code === 'COLUMNS_MISSING' || preview.refusal.code === 'NO_HEADER' ? (
            t('import.stillMissing', { columns: missingIn(mapping) })
          ) : (
            <FaultText fault={preview.refusal} />
          )}
        </Alert>
      )}
    </>
  );
}

function missingIn({ defaults = {} }: Mapping): string {
  return Object.keys(defaults)
    .filter((column) => !defaults[column])
    .map(columnText)
    .join(', ');
}

function Headers({ preview, mapping, onChange }: Props): ReactNode {
  const choose = (header: string, column: string): void => {
    // A column is read from one header, so another that had it lets go.
    const others = Object.entries(mapping.columns ?? {}).map(([key, own]) => [key, own === column ? null : own]);
    onChange({ ...mapping, columns: { ...Object.fromEntries(others), [header]: column || null } });
  };
  const options = preview.knownColumns.map((name) => (
    <option key={name} value={name}>
      {columnText(name)}
    </option>
  ));
  return (
    <ul className="headers">
      {preview.columns.map(({ header, samples }) => (
        <li key={header}>
          <div>
            <strong>{header}</strong>
            <small>{samples.join(' · ')}</small>
          </div>
          <Select
            aria-label={t('import.readAs', { header })}
            value={mapping.columns?.[header] ?? ''}
            onChange={(event) => choose(header, event.target.value)}
          >
            <option value="">{t('import.notRead')}</option>
            {options}
          </Select>
        </li>
      ))}
    </ul>
  );
}

function Values({ mapping, onChange }: Props): ReactNode {
  const fields = Object.entries(mapping.values ?? {}).flatMap(([column, values]) =>
    Object.entries(values).map(([written, read]) => {
      const field = {
        label: t('import.valueMeans', { value: written, column: columnText(column) }),
        value: read ?? '',
        onChange: (value: string) => onChange(withValue(mapping, column, written, value)),
      };
      const roles = Object.entries(ROLES).map(([role, text]) => [role, t(text)] as const);
      return column === 'role' ? (
        <Choice key={field.label} {...field} options={[['', '–'], ...roles]} />
      ) : (
        <Typed key={field.label} {...field} />
      );
    }),
  );
  return fields.length > 0 && <div className="fields">{fields}</div>;
}

function Defaults({ preview, mapping, onChange }: Props): ReactNode {
  const [added, setAdded] = useState<string[]>([]);
  const columns = [...new Set([...Object.keys(mapping.defaults ?? {}), ...added])];
  const others = preview.knownColumns.filter((name) => !columns.includes(name));
  return (
    <div className="fields">
      {columns.map((column) => (
        <Typed
          key={column}
          label={t('import.defaultFor', { column: columnText(column) })}
          value={mapping.defaults?.[column] ?? ''}
          onChange={(value) => onChange({ ...mapping, defaults: { ...mapping.defaults, [column]: value } })}
        />
      ))}
      <Choice
        label={t('import.addDefault')}
        value=""
        onChange={(column) => setAdded([...added, column])}
        options={[['', '–'], ...others.map((name) => [name, columnText(name)] as const)]}
      />
    </div>
  );
}

/** Where in the file the table is, and which grid its coordinates are on. */
function Whereabouts({ preview: { sheets }, mapping, onChange }: Props): ReactNode {
  const { skipSheets = [], headerRow, epsg } = mapping;
  const zones = [...new Set([...UTM_ZONES, ...(epsg ? [epsg] : [])])].map(
    (code) => [String(code), `${code % 100} (EPSG:${code})`] as const,
  );
  return (
    <>
      <div className="fields">
        <Typed
          label={t('import.headerRow')}
          value={String(headerRow ?? '')}
          onChange={(row) =>
            onChange({ ...mapping, headerRow: /^\d{1,5}$/.test(row) ? Number(row) : undefined, columns: {} })
          }
        />
        <Choice
          label={t('import.utmZone')}
          value={String(epsg ?? '')}
          onChange={(code) => onChange({ ...mapping, epsg: Number(code) || undefined })}
          options={[['', t('trips.notSettled')], ...zones]}
        />
      </div>
      <div className="row">
        {(sheets.length > 1 ? sheets : []).map((sheet) => (
          <Checkbox
            key={sheet}
            label={t('import.skipSheet', { sheet })}
            checked={skipSheets.includes(sheet)}
            onChange={({ target }) =>
              onChange({
                ...mapping,
                skipSheets: target.checked ? [...skipSheets, sheet] : skipSheets.filter((name) => name !== sheet),
              })
            }
          />
        ))}
      </div>
    </>
  );
}

/** Reports its text on Enter, or when it is left. */
function Typed({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (value: string) => void;
}): ReactNode {
  const report = (typed: string): unknown => typed.trim() !== value && onChange(typed.trim());
  return (
    <Textfield
      label={label}
      defaultValue={value}
      onBlur={(event) => report(event.target.value)}
      onKeyDown={(event) => event.key === 'Enter' && report(event.currentTarget.value)}
    />
  );
}
