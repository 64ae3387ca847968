import { graphql, type SchemaType, useAnswer, useSettled } from '@samkjor/web';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { pointText } from '../names.ts';
import { t } from '../texts.ts';
import { useFieldFault, numberIn } from './form.tsx';
import { Lookup, type Suggestion } from './lookup.tsx';

const SEARCH = graphql(`
  query ($text: String!) {
    searchAddresses(text: $text, first: 6) {
      id
      kind
      label
      street
    }
  }
`);

export type PlaceInput = SchemaType<'PlaceInput'>;

interface Props {
  readonly name: string;
  readonly label: string;
  readonly value: PlaceInput | undefined;
  /** Offered before anything is typed, and by their labels afterwards. */
  readonly usual?: readonly PlaceInput[];
  readonly onChange: (place: PlaceInput | undefined) => void;
}

/** A place by its address, its name or its coordinates. Its form cannot be sent until one is chosen. */
export function PlaceField({ name, label, value, usual = [], onChange }: Props): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const [typed, setTyped] = useState('');
  const text = useSettled(typed.trim());
  const search = useAnswer(SEARCH, { text }, { isOff: !text });
  const isUnchosen = !value && typed !== '';
  useEffect(() => holder.current!.querySelector('input')!.setCustomValidity(isUnchosen ? name : ''), [isUnchosen]);
  const offer = (place: PlaceInput): Suggestion => ({ text: pointText(place), choose: () => onChange(place) });
  const own = [
    ...usual.filter((place) => pointText(place).toLowerCase().includes(text.toLowerCase())),
    ...pointIn(text),
  ];
  const found = (text ? search.data : [])?.map(({ id, kind, label: full, street }): Suggestion =>
    kind === 'STREET'
      ? { text: full, note: t('place.addNumber'), choose: () => setTyped(`${street} `) }
      : {
          ...offer({ addressId: id, label: full }),
          note: kind === 'MEETING_POINT' ? t('common.meetingPoint') : undefined,
        },
  );
  const suggestions = value ? [] : text === typed.trim() && found ? [...own.map(offer), ...found] : undefined;
  const lacksHouse = /\s\d{1,3}\D?(,|$)/.test(text) && search.data?.[0]?.kind === 'STREET';
  return (
    <div ref={holder}>
      <Lookup
        name={name}
        label={label}
        required
        placeholder={t('place.search')}
        error={useFieldFault(name)}
        value={value ? pointText(value) : typed}
        onType={(next) => (setTyped(next), onChange(undefined))}
        suggestions={suggestions}
        remark={
          search.error?.message ??
          (isUnchosen && (suggestions?.length === 0 ? t('place.noneFound') : lacksHouse && t('place.noSuchNumber')))
        }
      />
    </div>
  );
}

/** Latitude and longitude, as copied from a map. */
function pointIn(text: string): PlaceInput[] {
  const [, lat, lon] = /^(-?\d{1,2}[.,]\d+)[,;\s]+(-?\d{1,3}[.,]\d+)$/.exec(text) ?? [];
  return lat ? [{ lat: numberIn(lat), lon: numberIn(lon) }] : [];
}
