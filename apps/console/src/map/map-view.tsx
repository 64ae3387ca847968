import { lazy, type ReactNode, Suspense } from 'react';
import { useAnswer } from '../api.ts';
import { Loaded, Loading } from '../parts/states.tsx';
import { COLOURS, type Scene, type Shape } from './scene.ts';

const MapCanvas = lazy(() => import('./map-canvas.tsx'));

/** A map with its legend. The map's library is large, so the rest of the page does not wait for it. */
export function MapView({ legend, ...scene }: Scene & { legend: Partial<Record<Shape['kind'], string>> }): ReactNode {
  const settings = useAnswer<{ mapStyleUrl: string | null }>('{ settings { mapStyleUrl } }');
  return (
    <div className="map">
      <Suspense fallback={<Loading />}>
        <Loaded query={settings}>{({ mapStyleUrl }) => <MapCanvas {...scene} styleUrl={mapStyleUrl} />}</Loaded>
      </Suspense>
      <ul className="legend">
        {Object.entries(legend).map(([kind, text]) => (
          <li key={kind}>
            <i className={kind} style={{ color: COLOURS[kind as Shape['kind']] }} /> {text}
          </li>
        ))}
      </ul>
    </div>
  );
}
