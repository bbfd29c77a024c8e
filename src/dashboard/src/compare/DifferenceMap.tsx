import { useMemo } from 'react';
import { reasonFor } from '@/api/client';
import { DiffDocument, LoadPointHoursDocument, type DifferenceFragment } from '@/api/generated/graphql';
import { useFixed } from '@/api/hooks';
import { usePalette, type Palette } from '@/lib/theme';
import { useRestoration } from '@/lib/url';
import { buildGraph, type Graph } from '@/map/graph';
import { MapFigure } from '@/map/MapFigure';
import type { Mark } from '@/map/paint';
import { useNetwork } from '@/map/useNetwork';
import { Loaded, Notice } from '@/ui/Status';
import { outagePaint } from './outagePaint';

const MOST_MARKS = 150;

/** The alternative's network, with what it removed from the baseline's. Removed lines are drawn like ties, to keep it radial. */
function overlay(before: Graph, after: Graph) {
  return buildGraph(
    [...after.buses, ...before.buses.filter(({ id }) => !after.busIndex.has(id))],
    [...after.lines, ...before.lines.filter(({ id }) => !after.lineIndex.has(id)).map((line) => ({ ...line, normallyOpen: true }))],
    after.plant,
  );
}

function markOf({ elementKind, elementId: id, kind: change, fields }: DifferenceFragment, palette: Palette): Mark[] {
  if (elementKind !== 'LINE' && elementKind !== 'BUS') return [];
  const element = { kind: elementKind === 'LINE' ? ('line' as const) : ('bus' as const), id, colour: palette.text };
  if (change === 'ADDED') return [{ ...element, glyph: '+', label: 'Added, or a new device' }];
  if (change === 'REMOVED') return [{ ...element, glyph: '−', label: 'Removed' }];
  const gainsDevice = fields.some(({ field, after }) => field.endsWith('Device') && after !== null && after !== '"none"');
  return [gainsDevice ? { ...element, glyph: '+', label: 'Added, or a new device' } : { ...element, glyph: 'Δ', label: 'Changed' }];
}

export function DifferenceMap({ baseline, alternative, year }: { baseline: string; alternative: string; year: number }) {
  const palette = usePalette();
  const [restoration] = useRestoration();
  const [before, after] = [useNetwork(baseline), useNetwork(alternative)];
  const graph = useMemo(() => before.graph && after.graph && overlay(before.graph, after.graph), [before.graph, after.graph]);

  const earlier = useFixed(LoadPointHoursDocument, { version: baseline, restoration, year });
  const later = useFixed(LoadPointHoursDocument, { version: alternative, restoration, year });
  const hoursBefore = earlier.data?.data.version?.reliabilityReport?.loadPoints;
  const hoursAfter = later.data?.data.version?.reliabilityReport?.loadPoints;
  const paint = useMemo(
    () => (graph && hoursBefore && hoursAfter ? outagePaint(graph, hoursBefore, hoursAfter, palette) : undefined),
    [graph, hoursBefore, hoursAfter, palette],
  );
  const unpainted = (earlier.error ?? later.error)?.message ?? reasonFor(earlier.data) ?? reasonFor(later.data);

  const diff = useFixed(DiffDocument, { from: baseline, to: alternative }).data?.data.diff;
  const marks = useMemo(() => diff?.nodes?.flatMap((difference) => markOf(difference, palette)) ?? [], [diff, palette]);
  const tooMany = marks.length > MOST_MARKS || (diff?.totalCount ?? 0) > (diff?.nodes?.length ?? 0);

  return (
    <Loaded query={before.query.data ? after.query : before.query} pick={() => graph} missing="A map needs a network in both versions">
      {(shown) => (
        <>
          {unpainted && <Notice>The change in outage time is not shown. {unpainted}</Notice>}
          {tooMany && <Notice>Too many elements differ to mark each one.</Notice>}
          <MapFigure graph={shown} paint={paint} marks={tooMany ? undefined : marks} />
        </>
      )}
    </Loaded>
  );
}
