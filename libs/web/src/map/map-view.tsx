import './map.css';
import { lazy, type ReactNode, Suspense } from 'react';
import { t } from '../languages/texts.ts';
import { Boundary, Empty, Loading } from '../states.tsx';
import { COLOURS, type Scene, type Shape } from './scene.ts';

const MapCanvas = lazy(() => import('./map-canvas.tsx'));

interface Props extends Scene {
  /** A base map in place of the installation's own. */
  readonly styleUrl: string | null;
  readonly legend?: Partial<Record<Shape['kind'], string>>;
}

/** A map with its legend. The map's library is large, so the rest of the page does not wait for it. */
export function MapView({ legend, styleUrl, ...scene }: Props): ReactNode {
  return (
    <div className="map" data-color-scheme="light">
      <Boundary instead={<Empty>{t('map.notLoaded')}</Empty>}>
        <Suspense fallback={<Loading />}>
          <MapCanvas {...scene} styleUrl={styleUrl} />
        </Suspense>
      </Boundary>
      {legend && (
        <ul className="legend">
          {Object.entries(legend).map(([kind, text]) => (
            <li key={kind}>
              <i className={kind} style={{ color: COLOURS[kind as Shape['kind']] }} /> {text}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
