import { Layers, Maximize, Minus, Plus } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { MapTilesDocument } from '@/api/generated/graphql';
import { useFixed } from '@/api/hooks';
import { words } from '@/lib/format';
import { usePalette } from '@/lib/theme';
import type { Element, Graph } from './graph';
import type { Layout } from './layout';
import { MapLegend } from './MapLegend';
import type { Mark, Paint } from './paint';
import { Viewport } from './Viewport';

const NO_MARKS: Mark[] = [];
const ZOOM_STEP = 1.6;
const PAN_PIXELS = 80;

const KEYS: Record<string, (viewport: Viewport) => void> = {
  ArrowLeft: (viewport) => viewport.panBy(PAN_PIXELS, 0),
  ArrowRight: (viewport) => viewport.panBy(-PAN_PIXELS, 0),
  ArrowUp: (viewport) => viewport.panBy(0, PAN_PIXELS),
  ArrowDown: (viewport) => viewport.panBy(0, -PAN_PIXELS),
  '+': (viewport) => viewport.zoomBy(ZOOM_STEP),
  '=': (viewport) => viewport.zoomBy(ZOOM_STEP),
  '-': (viewport) => viewport.zoomBy(1 / ZOOM_STEP),
  '0': (viewport) => viewport.fit(),
};

interface NetworkMapProps {
  graph: Graph;
  layout: Layout;
  paint: Paint;
  marks?: readonly Mark[];
  selected?: Element;
  /** Shows the selected element from so near that its neighbours can be told apart. */
  closeUp?: boolean;
  /** The only kind of element that a click can select. */
  picks?: Element['kind'];
  /** Within a page that scrolls, the wheel zooms only with Ctrl. */
  inPage?: boolean;
  onSelect?: (element: Element | undefined) => void;
  children?: ReactNode;
}

export function NetworkMap({
  graph,
  layout,
  paint,
  marks = NO_MARKS,
  selected,
  closeUp = false,
  picks,
  inPage = false,
  onSelect,
  children,
}: NetworkMapProps) {
  const host = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const viewport = useRef<Viewport>(null);
  const clickedId = useRef<string>(undefined);
  const [hover, setHover] = useState<{ element: Element; x: number; y: number; flip: boolean }>();
  const palette = usePalette();
  const [showsTiles, setShowsTiles] = useState(true);
  const offered = useFixed(MapTilesDocument, graph.geographic && !layout.schematic ? {} : null).data?.data.mapTiles;
  const background = graph.geographic && !layout.schematic ? offered : null;
  const tiles = showsTiles ? background?.address : undefined;

  useEffect(() => {
    if (!host.current || !canvas.current) return;
    const created = (viewport.current = new Viewport(host.current, canvas.current, inPage));
    return () => created.dispose();
  }, [inPage]);

  useEffect(
    () => viewport.current?.show({ graph, layout, paint, marks, selected, palette, tiles }),
    [graph, layout, paint, marks, selected, palette, tiles],
  );

  useEffect(() => {
    if (selected && selected.id !== clickedId.current) viewport.current?.reveal(selected, closeUp);
  }, [selected, closeUp]);

  const elementUnder = ({ nativeEvent }: MouseEvent) => viewport.current?.elementAt(nativeEvent.offsetX, nativeEvent.offsetY, picks);
  const point = (event: MouseEvent) => {
    const element = event.buttons === 0 ? elementUnder(event) : undefined;
    const { offsetX: x, offsetY: y } = event.nativeEvent;
    setHover(element && { element, x, y, flip: x > event.currentTarget.clientWidth / 2 });
  };
  const click = (event: MouseEvent) => {
    const element = elementUnder(event);
    clickedId.current = element?.id;
    onSelect?.(element);
  };
  const press = (event: KeyboardEvent) => {
    if (event.key === 'Escape') onSelect?.(undefined);
    const act = KEYS[event.key];
    if (!act || !viewport.current || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act(viewport.current);
  };
  const hoveredIndex = hover && (hover.element.kind === 'bus' ? graph.busIndex : graph.lineIndex).get(hover.element.id);

  return (
    <div className="map-frame">
      <div className="map">
        <div
          ref={host}
          className={hover && onSelect ? 'map-surface pointing' : 'map-surface'}
          role="application"
          tabIndex={0}
          aria-label="Network map. Arrow keys pan, plus and minus zoom, and 0 shows everything."
          onPointerMove={point}
          onPointerLeave={() => setHover(undefined)}
          onClick={click}
          onKeyDown={press}
        >
          <canvas ref={canvas} />
        </div>
        <div className="map-controls">
          <button type="button" className="icon" aria-label="Zoom in" onClick={() => viewport.current?.zoomBy(ZOOM_STEP)}>
            <Plus size={16} />
          </button>
          <button type="button" className="icon" aria-label="Zoom out" onClick={() => viewport.current?.zoomBy(1 / ZOOM_STEP)}>
            <Minus size={16} />
          </button>
          <button type="button" className="icon" aria-label="Show everything" onClick={() => viewport.current?.fit()}>
            <Maximize size={14} />
          </button>
          {background && (
            <button
              type="button"
              className="icon"
              aria-label="Background map"
              aria-pressed={showsTiles}
              onClick={() => setShowsTiles(!showsTiles)}
            >
              <Layers size={14} />
            </button>
          )}
        </div>
        {tiles && background?.credit && <small className="map-credit">{background.credit}</small>}
        {hover && hoveredIndex !== undefined && (
          <div className="map-tip" style={{ left: hover.x, top: hover.y, translate: hover.flip ? 'calc(-100% - 12px) -50%' : '16px -50%' }}>
            <strong>
              {words(hover.element.kind)} {hover.element.id}
            </strong>
            {paint.describe?.(hover.element.kind, hoveredIndex)}
          </div>
        )}
        {children}
      </div>
      <MapLegend graph={graph} paint={paint} marks={marks} />
    </div>
  );
}
