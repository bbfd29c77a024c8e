import type { ZoomTransform } from 'd3-zoom';
import type { Device } from '@/api/generated/graphql';
import type { Palette } from '@/lib/theme';
import type { Element, Graph } from './graph';
import { along, busPoint, lengthOf, linePoints, ownStretch, type Layout, type Point } from './layout';
import type { Mark, Paint, Stroke } from './paint';
import { ARROW, drawnPlant, SYMBOLS } from './symbols';

export interface Scene {
  graph: Graph;
  layout: Layout;
  paint: Paint;
  marks: readonly Mark[];
  selected?: Element;
  palette: Palette;
  /** The address of the tiles to draw behind it. */
  tiles?: string;
}

interface PlacedDevice {
  device: Exclude<Device, 'NONE'>;
  line: number;
  atEnd: boolean;
}

/** The pixels between neighbouring buses from which each kind of detail is drawn. */
const ROOM_FOR = { buses: 5, devices: 9, devicePerLine: 26, labels: 64 };
const MARGIN = 20;
const DEVICE_INSET = 26;
const MANY_LINES = 2000;
const FEW_DEVICES = 200;
const FEW_PLANT = 25;
const PLANT_SIDES = { GENERATOR: [1.5, 1.5], CAPACITOR: [-1.5, 1.5], REGULATOR: [-1.5, -1.5] } as const;
const FONT = '"Inter Variable", system-ui, sans-serif';
const clamp = (value: number, least: number, most: number) => Math.min(most, Math.max(least, value));

/** Draws one frame on a 2D canvas, which needs no graphics card. It leaves out what is off the screen or too small to read. */
export class Painter {
  private readonly room: number;
  private readonly lineWidth: number;
  private readonly busRadius: number;
  private readonly labelled: DOMRect[] = [];

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly scene: Scene,
    private readonly view: ZoomTransform,
    private readonly size: { width: number; height: number },
  ) {
    this.room = scene.layout.spacing * view.k;
    // Lines one pixel wide are drawn many times faster than wider ones.
    this.lineWidth = this.room < ROOM_FOR.buses && scene.graph.lines.length > MANY_LINES ? 1 : clamp(this.room / 8, 1.6, 2.6);
    this.busRadius = clamp(this.room / 8, 1.4, 6);
  }

  draw() {
    this.context.clearRect(0, 0, this.size.width, this.size.height);
    this.drawSelection();
    this.drawLines();
    if (this.room >= ROOM_FOR.buses || this.scene.graph.lines.length === 0) this.drawBuses();
    this.drawArrows();
    this.drawDevices();
    this.drawPlant();
    this.drawSources();
    if (this.room >= ROOM_FOR.labels || this.scene.graph.buses.length <= 60) {
      this.scene.graph.buses.forEach((bus, index) => !bus.source && this.label(bus.name ?? bus.id, this.busOnScreen(index), false));
    }
    for (const mark of this.scene.marks) this.drawMark(mark);
  }

  private onScreen = (point: Point): Point => [this.view.applyX(point[0]), this.view.applyY(point[1])];

  private busOnScreen = (bus: number) => this.onScreen(busPoint(this.scene.layout, bus));

  private isVisible(a: Point, b = a) {
    const [across, down] = [this.size.width + MARGIN, this.size.height + MARGIN];
    return Math.max(a[0], b[0]) > -MARGIN && Math.min(a[0], b[0]) < across && Math.max(a[1], b[1]) > -MARGIN && Math.min(a[1], b[1]) < down;
  }

  private trace(path: Path2D, line: number) {
    const points = linePoints(this.scene.graph, this.scene.layout, line).map(this.onScreen);
    if (!points.some((point, index) => this.isVisible(point, points[index + 1]))) return;
    points.forEach(([x, y], index) => (index === 0 ? path.moveTo(x, y) : path.lineTo(x, y)));
  }

  private drawLines() {
    const { context, scene } = this;
    const batches = new Map<string, Stroke & { dashed: boolean; faint: boolean; path: Path2D }>();
    scene.graph.lines.forEach((line, index) => {
      const own = scene.paint.line?.(index);
      const { colour, weight } = own ?? {
        colour: line.normallyOpen ? scene.palette.muted : scene.palette.quiet,
        weight: line.normallyOpen ? 0.6 : 0.9,
      };
      const key = `${colour} ${weight} ${line.normallyOpen ? 'tie' : ''}`;
      let batch = batches.get(key);
      if (!batch)
        batches.set(key, (batch = { colour, weight, dashed: line.normallyOpen, faint: line.normallyOpen && !own, path: new Path2D() }));
      this.trace(batch.path, index);
    });

    context.lineCap = context.lineJoin = 'round';
    for (const { colour, weight, dashed, faint, path } of [...batches.values()].sort((a, b) => a.weight - b.weight)) {
      context.strokeStyle = colour;
      context.lineWidth = this.lineWidth === 1 && weight < 1.5 ? 1 : Math.max(1, this.lineWidth * weight);
      context.globalAlpha = faint ? clamp(this.room / 16, 0.15, 0.8) : 1;
      context.setLineDash(dashed ? [2 * context.lineWidth + 2, 2 * context.lineWidth + 2] : []);
      context.stroke(path);
    }
    context.globalAlpha = 1;
    context.setLineDash([]);
  }

  private drawBuses() {
    const { context, scene } = this;
    for (let bus = 0; bus < scene.graph.buses.length; bus++) {
      const point = this.busOnScreen(bus);
      if (!this.isVisible(point)) continue;
      const colour = scene.paint.bus?.(bus);
      this.disc(point, colour ? this.busRadius * 1.2 : this.busRadius * 0.8);
      context.fillStyle = colour ?? scene.palette.quiet;
      context.fill();
    }
  }

  /** Fuses and disconnects can be so many that they would hide the lines, so they wait for room. A few automatic devices always show. */
  private drawDevices() {
    const { graph, layout } = this.scene;
    const [manual, automatic] = [[] as PlacedDevice[], [] as PlacedDevice[]];
    const add = (device: Device, line: number, atEnd: boolean) => {
      if (device !== 'NONE') (device === 'FUSE' || device === 'DISCONNECT' ? manual : automatic).push({ device, line, atEnd });
    };
    graph.lines.forEach(({ fromDevice, toDevice }, line) => {
      add(fromDevice, line, false);
      add(toDevice, line, true);
    });
    const fit = (devices: PlacedDevice[]) =>
      this.room >= Math.max(ROOM_FOR.devices, (ROOM_FOR.devicePerLine * devices.length) / graph.lines.length);
    const draw = (devices: PlacedDevice[], size: number) => {
      for (const { device, line, atEnd } of devices) {
        const stretch = ownStretch(graph, layout, line);
        const share = Math.min(1 / 3, DEVICE_INSET / (this.view.k * lengthOf(stretch)));
        this.symbol(SYMBOLS[device], this.onScreen(along(stretch, atEnd ? 1 - share : share)), size);
      }
    };
    if (fit(manual)) draw(manual, clamp(this.room / 4.5, 2.8, 6));
    if (fit(automatic) || automatic.length <= FEW_DEVICES) draw(automatic, clamp(this.room / 4, 4, 6));
  }

  /** Each kind stands on its own side of the bus. Of a kind that would hide the lines, the largest show until there is room. */
  private drawPlant() {
    const { graph } = this.scene;
    const size = clamp(this.room / 4, 4, 7);
    const plant = drawnPlant(graph);
    for (const kind of Object.keys(plant) as (keyof typeof plant)[]) {
      const crowded = plant[kind].length > FEW_PLANT && this.room < ROOM_FOR.devicePerLine;
      const shown = crowded
        ? plant[kind]
            .filter((one) => one.size > 0)
            .sort((a, b) => b.size - a.size)
            .slice(0, FEW_PLANT)
        : plant[kind];
      const [across, down] = PLANT_SIDES[kind];
      for (const { bus } of shown) {
        const [x, y] = this.busOnScreen(graph.busIndex.get(bus) ?? -1);
        this.symbol(SYMBOLS[kind], [x + across * size, y + down * size], size);
      }
    }
  }

  /** A line too short for its arrow gets none. */
  private drawArrows() {
    const { graph, layout, paint } = this.scene;
    const size = clamp(this.room / 5, 4.5, 7);
    for (const { line, backwards } of paint.arrows?.lines ?? []) {
      const stretch = ownStretch(graph, layout, line).map(this.onScreen);
      if (lengthOf(stretch) < 2 * size) continue;
      const [middle, ahead] = [along(stretch, 0.5), along(stretch, backwards ? 0.45 : 0.55)];
      this.symbol({ path: ARROW, filled: true }, middle, size, Math.atan2(ahead[1] - middle[1], ahead[0] - middle[0]));
    }
  }

  private drawSources() {
    this.scene.graph.buses.forEach((bus, index) => {
      if (!bus.source) return;
      this.symbol(SYMBOLS.SOURCE, this.busOnScreen(index), clamp(this.room / 2, 4, 8));
      if (this.room >= ROOM_FOR.buses) this.label(bus.id, this.busOnScreen(index), true);
    });
  }

  private symbol(symbol: { path: string; filled: boolean }, point: Point, size: number, angle = 0) {
    if (!this.isVisible(point)) return;
    const { context, scene } = this;
    const { filled, path } = symbol;
    const outline = new Path2D(path);
    context.save();
    context.translate(...point);
    context.rotate(angle);
    context.scale(size, size);
    context.lineWidth = 1.1 / size;
    context.fillStyle = filled ? scene.palette.text : scene.palette.surface;
    context.strokeStyle = filled ? scene.palette.surface : symbol === SYMBOLS.FUSE ? scene.palette.muted : scene.palette.text;
    context.fill(outline);
    context.stroke(outline);
    context.restore();
  }

  /** Leaves out a label that would cover an earlier one. */
  private label(text: string, point: Point, strong: boolean) {
    if (!this.isVisible(point)) return;
    const { context, scene } = this;
    context.font = `${strong ? '600 12px' : '11px'} ${FONT}`;
    const { width } = context.measureText(text);
    const box = new DOMRect(point[0] - (strong ? width / 2 : -6), point[1] - (strong ? 25 : 19), width, 14);
    if (this.labelled.some((other) => other.left < box.right && box.left < other.right && other.top < box.bottom && box.top < other.bottom))
      return;
    this.labelled.push(box);
    [context.textAlign, context.textBaseline, context.lineWidth] = ['left', 'bottom', 3.5];
    [context.strokeStyle, context.fillStyle] = [scene.palette.surface, strong ? scene.palette.text : scene.palette.muted];
    context.strokeText(text, box.left, box.bottom);
    context.fillText(text, box.left, box.bottom);
  }

  private drawMark(mark: Mark) {
    const { context, scene } = this;
    const centre = centreOf(scene, mark);
    if (!centre || !this.isVisible(this.onScreen(centre))) return;
    const [x, y] = this.onScreen(centre);
    const radius = scene.marks.length > 60 && this.room < ROOM_FOR.labels / 2 ? 4.5 : 8.5;
    this.disc([x, y], radius);
    [context.fillStyle, context.strokeStyle, context.lineWidth] = [mark.colour, scene.palette.surface, radius / 4];
    context.fill();
    context.stroke();
    context.font = `700 ${radius * (/\p{L}/u.test(mark.glyph) ? 1.2 : 1.6)}px ${FONT}`;
    [context.textAlign, context.textBaseline, context.fillStyle] = ['center', 'alphabetic', scene.palette.surface];
    const { actualBoundingBoxAscent, actualBoundingBoxDescent } = context.measureText(mark.glyph);
    context.fillText(mark.glyph, x, y + (actualBoundingBoxAscent - actualBoundingBoxDescent) / 2);
  }

  private drawSelection() {
    const { context, scene } = this;
    const centre = scene.selected && centreOf(scene, scene.selected);
    if (!centre) return;
    this.disc(this.onScreen(centre), 17);
    [context.fillStyle, context.strokeStyle, context.lineWidth] = [`${scene.palette.highlight}38`, scene.palette.highlight, 1.5];
    context.fill();
    context.stroke();
    const line = scene.selected?.kind === 'line' ? scene.graph.lineIndex.get(scene.selected.id) : undefined;
    if (line === undefined) return;
    const path = new Path2D();
    this.trace(path, line);
    [context.lineCap, context.lineWidth] = ['round', this.lineWidth * 2 + 4];
    context.stroke(path);
  }

  private disc([x, y]: Point, radius: number) {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
  }
}

export function centreOf({ graph, layout }: Pick<Scene, 'graph' | 'layout'>, { kind, id }: Element): Point | undefined {
  const index = (kind === 'bus' ? graph.busIndex : graph.lineIndex).get(id);
  if (index === undefined) return undefined;
  return kind === 'bus' ? busPoint(layout, index) : along(ownStretch(graph, layout, index), 0.5);
}
