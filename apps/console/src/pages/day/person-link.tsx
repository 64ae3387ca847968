import { Link } from '@digdir/designsystemet-react';
import type { ReactNode } from 'react';
import { useAddress } from '../../address.ts';
import { type Named, nameOf } from '../../names.ts';

/** A name that opens that person's whole day. */
export function PersonLink({ person }: { person: Named | null }): ReactNode {
  const [, change] = useAddress();
  if (!person) return nameOf(person);
  return (
    <Link asChild>
      <button type="button" className="plain" onClick={() => change({ person: person.id, ride: undefined })}>
        {nameOf(person)}
      </button>
    </Link>
  );
}
