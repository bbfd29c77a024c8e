import { at } from '@/lib/arrays';
import { distance, type Point } from './layout';

/** The points of a line's `route`, which the server has checked: `x y, x y`, perhaps as a LINESTRING and with heights. */
export const parseRoute = (route: string): Point[] =>
  route
    .replace(/^.*\(|\)\s*$/gs, '')
    .split(',')
    .map((point) => {
      const [x, y] = point.trim().split(/\s+/);
      return [Number(x), Number(y)];
    });

/**
 * A route as the way from one bus to another, whichever way round it was drawn. Undefined if it ends further than `reach` from them, as
 * when a bus has moved or the route is in other coordinates.
 */
export function bendsBetween(route: Point[], from: Point, to: Point, reach: number): Point[] | undefined {
  const gap = (points: Point[]) => Math.max(distance(at(points, 0), from), distance(at(points, points.length - 1), to));
  const reversed = route.toReversed();
  const points = gap(reversed) < gap(route) ? reversed : route;
  return gap(points) <= reach ? points : undefined;
}
