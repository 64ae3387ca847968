import { Button, Textfield } from '@digdir/designsystemet-react';
import { LocationPinIcon } from '@navikt/aksel-icons';
import { type Answer, ask, graphql, type ResultOf, useSettled } from '@samkjor/web';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useMe } from '../data/me.tsx';
import { type Place, placeName } from '../data/places.ts';
import { t } from '../texts.ts';
import { PinDialog } from './pin-dialog.tsx';

const SEARCH = graphql(`
  query ($text: String!, $near: PointInput) {
    searchAddresses(text: $text, near: $near, first: 5) {
      kind
      label
      street
      lat
      lon
      meetingPoint {
        id
      }
    }
  }
`);

type Found = Answer<ResultOf<typeof SEARCH>>[number];

interface Props {
  readonly label: string;
  readonly value: Place | undefined;
  /** Results near it come first. */
  readonly near?: Place;
  readonly offersSaved?: boolean;
  readonly onChange: (place: Place | undefined) => void;
}

/** A place by search, from those that are saved, or by a pin. Its form cannot be sent without one. */
export function PlaceField({ label, value, near, offersSaved = true, onChange }: Props): ReactNode {
  const saved = useMe().locations.flatMap(({ place }) => (offersSaved ? place : []));
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState('');
  const [street, setStreet] = useState<Place>();
  const [isPinning, setPinning] = useState(false);
  const search = useSearch(value ? '' : typed.trim(), street ?? near);
  useEffect(() => input.current?.setCustomValidity(value ? '' : t('place.choose')), [value]);
  const choose = ({
    lat,
    lon,
    label: name,
    meetingPoint,
    ...found
  }: Place & Partial<Pick<Found, 'kind' | 'street'>>): void => {
    const place = { lat, lon, label: name, meetingPoint };
    if (found.kind !== 'STREET') return onChange(place);
    setStreet(place);
    setTyped(`${found.street} `);
    input.current?.focus();
  };
  const offers = value ? [] : typed.trim() ? (search.data ?? []) : saved;
  return (
    <div className="place-field" role="group" aria-label={label}>
      <Textfield
        ref={input as never}
        label={label}
        placeholder={t('place.search')}
        autoComplete="off"
        value={value ? placeName(value) : typed}
        onChange={(event) => (setTyped(event.target.value), onChange(undefined))}
      />
      <Button icon variant="secondary" aria-label={t('place.pinFor', { label })} onClick={() => setPinning(true)}>
        <LocationPinIcon aria-hidden />
      </Button>
      <Offers places={offers} onChoose={choose} />
      <small role="status">{search.error?.message ?? (search.data?.length === 0 && t('place.noneFound'))}</small>
      {isPinning && (
        <PinDialog
          label={label}
          start={value ?? street ?? offers[0] ?? near}
          onClose={() => setPinning(false)}
          onChoose={onChange}
        />
      )}
    </div>
  );
}

function Offers({ places, onChoose }: { places: readonly Place[]; onChoose: (place: Place) => void }): ReactNode {
  return (
    places.length > 0 && (
      <ul className="rows">
        {places.map((place, i) => (
          <li key={i}>
            <button type="button" onClick={() => onChoose(place)}>
              {placeName(place)}
            </button>
          </li>
        ))}
      </ul>
    )
  );
}

/** Asks once the typing pauses. */
function useSearch(text: string, around?: Place): { data?: Found[]; error: Error | null } {
  const settled = useSettled(text);
  const near = around && { lat: around.lat, lon: around.lon };
  const search = useQuery({
    queryKey: ['search', settled, near],
    queryFn: () => ask(SEARCH, { text: settled, near }),
    enabled: settled !== '',
    placeholderData: keepPreviousData,
  });
  return text && settled ? search : { error: null };
}
