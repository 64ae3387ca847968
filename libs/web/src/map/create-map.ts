import 'maplibre-gl/dist/maplibre-gl.css';
import { Map as MapLibre, type MapMouseEvent, Marker, NavigationControl, Popup, setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { t } from '../languages/texts.ts';
import type { StreetMap } from '../region.ts';
import { COASTLINE } from './coastline-style.ts';
import { addLayers, hasLayers, shapeAt } from './layers.ts';
import type { Pin, Scene } from './scene.ts';
import { boundsOf, streetStyle } from './street-style.ts';

setWorkerUrl(workerUrl);

interface MapOptions extends Pick<Scene, 'label' | 'letsPageScroll' | 'onPick'> {
  readonly container: HTMLElement;
  readonly streetMap: StreetMap | null;
  readonly styleUrl: string | null;
  /** Called once shapes can be drawn. */
  readonly onReady: (map: MapLibre) => void;
}

/** Throws where the browser has no WebGL. */
export function createMap({
  container,
  label,
  streetMap,
  styleUrl,
  letsPageScroll,
  onPick,
  onReady,
}: MapOptions): MapLibre {
  const ownStyle = streetMap ? streetStyle(streetMap) : COASTLINE;
  const map = new MapLibre({
    container,
    style: styleUrl ?? ownStyle,
    ...(streetMap ? { bounds: boundsOf(streetMap) } : { center: [5.15, 60.38], zoom: 9 }),
    attributionControl: { compact: false },
    cooperativeGestures: letsPageScroll ?? false,
    dragRotate: false,
    touchPitch: false,
    fadeDuration: 0,
    locale: {
      'CooperativeGesturesHandler.MacHelpText': t('map.holdKey', { key: '⌘' }),
      'CooperativeGesturesHandler.MobileHelpText': t('map.twoFingers'),
      'CooperativeGesturesHandler.WindowsHelpText': t('map.holdKey', { key: 'Ctrl' }),
      'Map.Title': label,
      'NavigationControl.ZoomIn': t('map.zoomIn'),
      'NavigationControl.ZoomOut': t('map.zoomOut'),
    },
  });
  map.touchZoomRotate.disableRotation();
  map.addControl(new NavigationControl({ showCompass: false }));
  // A base map that cannot be fetched must not take the plan with it.
  map.once('error', () => {
    if (!hasLayers(map)) map.setStyle(ownStyle);
  });
  map.once('style.load', () => {
    addLayers(map);
    followPointer(map, onPick);
    onReady(map);
  });
  return map;
}

/** Shows the label of the shape that is pointed at, and reports clicks. */
function followPointer(map: MapLibre, onPick: Scene['onPick']): void {
  const popup = new Popup({ closeButton: false, closeOnClick: false, offset: 10 });
  const showLabel = (event: MapMouseEvent): void => {
    const text = shapeAt(map, event)?.label;
    map.getCanvas().style.cursor = text ? 'pointer' : '';
    if (text) popup.setLngLat(event.lngLat).setText(text).addTo(map);
    else popup.remove();
  };
  map.on('mousemove', showLabel);
  map.on('mouseout', () => popup.remove());
  map.on('click', (event) => {
    showLabel(event);
    onPick?.(shapeAt(map, event)?.id, [event.lngLat.lng, event.lngLat.lat]);
  });
}

export function addPin(map: MapLibre, { position, text, onMove }: Pin): Marker {
  const element = Object.assign(document.createElement('div'), {
    className: 'pin',
    textContent: text,
    ariaHidden: 'true',
  });
  const marker = new Marker({ element, draggable: onMove !== undefined }).setLngLat(position).addTo(map);
  marker.on('dragend', () => onMove?.([marker.getLngLat().lng, marker.getLngLat().lat]));
  return marker;
}
