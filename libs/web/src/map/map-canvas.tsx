import { LngLatBounds, type Map as MapLibre } from 'maplibre-gl';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { t } from '../languages/texts.ts';
import { useRegion } from '../region.ts';
import { Empty } from '../states.tsx';
import { addPin, createMap } from './create-map.ts';
import { drawShapes } from './layers.ts';
import type { Scene } from './scene.ts';
import { spreadPins } from './spread-pins.ts';

/** Keeps a MapLibre map in step with a scene. */
export default function MapCanvas({
  label,
  shapes,
  pins,
  focus,
  letsPageScroll,
  onPick,
  styleUrl,
}: Scene & { styleUrl: string | null }): ReactNode {
  const { streetMap } = useRegion();
  const container = useRef<HTMLDivElement>(null);
  const latestOnPick = useRef(onPick);
  const [map, setMap] = useState<MapLibre>();
  const [hasFailed, setFailed] = useState(false);
  latestOnPick.current = onPick;

  useEffect(() => {
    const pick: Scene['onPick'] = (id, position) => latestOnPick.current?.(id, position);
    try {
      const made = createMap({
        container: container.current!,
        label,
        streetMap,
        styleUrl,
        letsPageScroll,
        onPick: pick,
        onReady: setMap,
      });
      return () => {
        setMap(undefined);
        made.remove();
      };
    } catch {
      return setFailed(true);
    }
  }, [styleUrl, streetMap]);

  useEffect(() => {
    container.current?.removeAttribute('data-drawn');
    if (map) drawShapes(map, shapes);
    void map?.once('idle', () => container.current?.setAttribute('data-drawn', ''));
  }, [map, shapes]);

  useEffect(() => {
    if (!map) return undefined;
    const markers = pins.map((pin) => addPin(map, pin));
    const spread = (): void => spreadPins(map, markers);
    spread();
    map.on('zoom', spread);
    return () => {
      map.off('zoom', spread);
      markers.forEach((marker) => marker.remove());
    };
  }, [map, pins]);

  useEffect(() => {
    if (focus.positions.length === 0) return;
    const bounds = focus.positions.reduce((all, position) => all.extend(position), new LngLatBounds());
    map?.fitBounds(bounds, {
      padding: 50,
      maxZoom: streetMap || styleUrl ? (focus.maxZoom ?? 15) : 13,
      animate: false,
    });
  }, [map, focus.key]);

  return hasFailed ? <Empty>{t('map.noWebGl')}</Empty> : <div className="canvas" ref={container} />;
}
