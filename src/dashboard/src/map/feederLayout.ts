import { at, extent, sum } from '@/lib/arrays';
import { spanningForest, type Graph } from './graph';
import type { Layout } from './layout';

const ASPECT = 1.5;
const COLUMN_GAP = 3;
const ROW_GAP = 2;
const MOST_STACKS = 30;
const LONGEST_SPUR = 5;

interface Tree {
  buses: number[];
  columns: number;
  rows: number;
}

/**
 * A one-line diagram in linear time. Each trunk runs straight to the right, and laterals hang below, as
 * high as they fit. No two closed lines of a radial network cross.
 */
export function feederLayout(graph: Graph): Layout {
  const { order, parent, parentLine } = spanningForest(graph);
  const children = order.map((): number[] => []);
  const reach = new Int32Array(order.length);
  for (const bus of order.toReversed()) {
    const above = at(parent, bus);
    if (above < 0) continue;
    at(children, above).push(bus);
    reach[above] = Math.max(at(reach, above), at(reach, bus) + 1);
  }
  for (const list of children) list.sort((a, b) => at(reach, b) - at(reach, a) || a - b);

  const [x, y] = [new Float64Array(order.length), new Float64Array(order.length)];
  const trees = order.filter((bus) => at(parent, bus) < 0).map((root) => placeTree(root, children, reach, x, y));
  pack(trees, x, y);
  const spacing = stretch(x, y);

  const bends: Layout['bends'] = graph.lines.map(() => undefined);
  for (const bus of order) {
    const above = at(parent, bus);
    if (above >= 0 && x[above] !== x[bus] && y[above] !== y[bus]) bends[at(parentLine, bus)] = [[at(x, above), at(y, bus)]];
  }
  return { x, y, bends, schematic: true, spacing };
}

function placeTree(root: number, children: number[][], reach: Int32Array, x: Float64Array, y: Float64Array): Tree {
  const firstFreeRow = new Int32Array(at(reach, root) + 1);
  const buses: number[] = [];
  // A stack, so that the laterals farthest out are placed first and the nearer ones pass beneath them.
  const waiting = [{ start: root, column: 0 }];
  for (let path = waiting.pop(); path; path = waiting.pop()) {
    const columns = firstFreeRow.subarray(Math.max(0, path.column - 1), path.column + at(reach, path.start) + 1);
    const [, row] = extent(columns);
    columns.fill(row + 1);
    for (let bus: number | undefined = path.start, column = path.column; bus !== undefined; bus = at(children, bus)[0], column++) {
      [x[bus], y[bus]] = [column, row];
      buses.push(bus);
      const laterals = at(children, bus).slice(1);
      const spur = spurOf(laterals, children);
      if (spur) {
        spur.forEach((below, step) => ([x[below], y[below]] = [column, row + step + 1]));
        buses.push(...spur);
        firstFreeRow[column] = row + spur.length + 1;
      } else {
        for (const start of laterals) waiting.push({ start, column: column + 1 });
      }
    }
  }
  return { buses, columns: firstFreeRow.length, rows: extent(firstFreeRow)[1] };
}

/** The buses of a lone, short lateral without branches. It hangs straight down, which keeps a row of them from becoming a staircase. */
function spurOf(laterals: number[], children: number[][]): number[] | undefined {
  const spur: number[] = [];
  for (let next = laterals; next.length > 0; next = at(children, at(next, 0))) {
    if (next.length > 1 || spur.length === LONGEST_SPUR) return undefined;
    spur.push(at(next, 0));
  }
  return spur;
}

/** Stacks the trees in the number of columns that suits a screen best. They keep their order, since ties mostly join neighbours. */
function pack(trees: Tree[], x: Float64Array, y: Float64Array) {
  const rows = sum(trees.map((tree) => tree.rows + ROW_GAP));
  const options = Array.from({ length: Math.min(trees.length, MOST_STACKS) }, (_, index) => stack(trees, rows / (index + 1)));
  for (const { tree, left, top } of options.sort((a, b) => a.size - b.size)[0]?.places ?? []) {
    for (const bus of tree.buses) [x[bus], y[bus]] = [at(x, bus) + left, at(y, bus) + top];
  }
}

function stack(trees: Tree[], height: number) {
  let [left, top, width, bottom] = [0, 0, 0, 0];
  const places = trees.map((tree) => {
    if (top > 0 && top + tree.rows / 2 > height) [left, top, width] = [left + width + COLUMN_GAP, 0, 0];
    const place = { tree, left, top };
    top += tree.rows + ROW_GAP;
    [width, bottom] = [Math.max(width, tree.columns), Math.max(bottom, top)];
    return place;
  });
  return { places, size: Math.max((left + width) / ASPECT, bottom * 0.7) };
}

/** Spreads or squeezes the rows towards the shape of a screen, and returns the least distance between buses. */
function stretch(x: Float64Array, y: Float64Array) {
  const rowHeight = Math.min(2.5, Math.max(0.3, (extent(x)[1] + 1) / (extent(y)[1] + 1) / ASPECT));
  y.forEach((row, bus) => (y[bus] = row * rowHeight));
  return Math.min(1, rowHeight);
}
