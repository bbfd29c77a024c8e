import { useMemo } from 'react';
import type { ConflictFragment } from '@/api/generated/graphql';
import { usePalette } from '@/lib/theme';
import { elementOf, holds, type Element, type Graph } from '@/map/graph';
import { PickingMap } from '@/map/MapFigure';
import type { Mark } from '@/map/paint';
import { Notice } from '@/ui/Status';
import type { Settlement } from './ConflictChoices';

/** What is only planned, or gone, is not on the newer network, and is shown at a bus beside its place. */
function placeOf(graph: Graph, { elementKind, elementId, nearBuses, reason }: ConflictFragment) {
  const own = reason === 'IN_DOUBT' ? undefined : elementOf(elementKind, elementId);
  return [own, ...nearBuses.map((id): Element => ({ kind: 'bus', id }))].find((element) => element && holds(graph, element));
}

interface ConflictMapProps {
  /** The network that the scenario is moving onto. */
  graph: Graph;
  conflicts: ConflictFragment[];
  current: ConflictFragment;
  settlement: Settlement | undefined;
  onCurrent: (conflict: ConflictFragment) => void;
  onSettle: (settlement: Settlement) => void;
}

export function ConflictMap({ graph, conflicts, current, settlement, onCurrent, onSettle }: ConflictMapProps) {
  const palette = usePalette();
  const movesTo = current.movesTo && elementOf(current.movesTo, '')?.kind;
  const selected = useMemo(() => placeOf(graph, current), [graph, current]);
  const marks = useMemo(() => {
    const mark = (element: Element | undefined, look: Omit<Mark, keyof Element>) => (element ? [{ ...element, ...look }] : []);
    const at = (id: string | null | undefined) => (id ? elementOf(current.movesTo ?? current.elementKind, id) : undefined);
    return [
      ...current.choices.flatMap(({ moveTo }) => mark(at(moveTo), { colour: palette.muted, glyph: '?', label: 'Suggested place' })),
      ...conflicts.flatMap((conflict) => mark(placeOf(graph, conflict), { colour: palette.worse, glyph: '!', label: 'Conflict' })),
      ...mark(at(settlement?.moveTo), { colour: palette.better, glyph: '+', label: 'New place' }),
    ];
  }, [graph, conflicts, current, settlement, palette]);

  const pick = (element: Element | undefined) => {
    if (!element) return;
    if (movesTo) {
      const offered = current.choices.find(({ moveTo }) => moveTo === element.id);
      onSettle({ take: offered?.take ?? 'OURS', moveTo: element.id, elsewhere: !offered });
      return;
    }
    const there = conflicts.find((conflict) => {
      const place = placeOf(graph, conflict);
      return place?.kind === element.kind && place.id === element.id;
    });
    if (there) onCurrent(there);
  };

  return (
    <PickingMap graph={graph} marks={marks} selected={selected} closeUp picks={movesTo ?? undefined} onSelect={pick}>
      {!selected && <Notice>This conflict has no place on the network.</Notice>}
    </PickingMap>
  );
}
