import { useMemo, useState } from 'react';
import { mutate } from '@/api/client';
import { MovePlanItemDocument, type PlanItemFragment } from '@/api/generated/graphql';
import { usePalette } from '@/lib/theme';
import { useQueryString } from '@/lib/url';
import { useLineage } from '@/lineage/context';
import { elementOf, holds, type Element, type Graph } from '@/map/graph';
import { PickingMap } from '@/map/MapFigure';
import type { Mark } from '@/map/paint';
import { Finder } from '@/network/Finder';
import { Card } from '@/ui/Card';
import { FormDialog } from '@/ui/Dialog';
import { TextField } from '@/ui/Fields';
import { Notice } from '@/ui/Status';

/** An item that waits for its new place. */
export interface Move {
  item: PlanItemFragment;
  place: Element;
}

interface PlanMapProps {
  graph: Graph;
  items: PlanItemFragment[];
  currentId: string | undefined;
  onCurrent: (id: string | undefined) => void;
  move: Move | undefined;
  onMoveEnd: () => void;
}

const elementsOf = (item: PlanItemFragment) => [...item.elements, ...item.places].flatMap(({ kind, id }) => elementOf(kind, id) ?? []);

export function PlanMap({ graph, items, currentId, onCurrent, move, onMoveEnd }: PlanMapProps) {
  const palette = usePalette();
  const [target, setTarget] = useState<Element>();
  const marks = useMemo(() => {
    const styles = {
      PLANNED: { colour: palette.better, glyph: '+', label: 'Planned' },
      BUILT: { colour: palette.muted, glyph: 'B', label: 'Built' },
      IN_CONFLICT: { colour: palette.worse, glyph: '!', label: 'In conflict' },
    } as const;
    return items.flatMap((item): (Mark & { itemId: string })[] => {
      const element = elementsOf(item).find((candidate) => holds(graph, candidate));
      return element ? [{ ...element, ...styles[item.state], itemId: item.id }] : [];
    });
  }, [items, graph, palette]);

  const pick = (element: Element | undefined) => {
    const isPicked = (other: Element) => other.kind === element?.kind && other.id === element.id;
    if (!move) onCurrent(items.find((item) => elementsOf(item).some(isPicked))?.id);
    else if (element?.kind === move.place.kind && !isPicked(move.place)) setTarget(element);
  };

  return (
    <Card title="Map" actions={<Finder graph={graph} only={move?.place.kind} onFind={pick} />} flush>
      <PickingMap
        graph={graph}
        marks={marks}
        selected={target ?? move?.place ?? marks.find((mark) => mark.itemId === currentId)}
        picks={move?.place.kind}
        onSelect={pick}
      >
        {move && (
          <Notice
            action={
              <button type="button" onClick={onMoveEnd}>
                Cancel
              </button>
            }
          >
            Click the {move.place.kind} to move it to.
          </Notice>
        )}
      </PickingMap>
      {move && target && <MoveDialog move={move} target={target} onClose={() => setTarget(undefined)} />}
    </Card>
  );
}

function MoveDialog({ move: { item, place }, target, onClose }: { move: Move; target: Element; onClose: () => void }) {
  const { lineage, version } = useLineage();
  const [, editUrl] = useQueryString();
  const input = { scenarioId: lineage.id, expectedVersionId: version.id, itemId: item.id, from: place.id, to: target.id };
  return (
    <FormDialog
      title={`Move it to ${target.kind} ${target.id}`}
      submit="Move"
      perform={async (values) => {
        await mutate(MovePlanItemDocument, { input: { ...input, message: values.text('message') } });
        editUrl({ v: null });
      }}
      onClose={onClose}
    >
      <p>{item.description}.</p>
      <TextField label="Message" name="message" placeholder="Why it moves" hint={`This adds version ${version.number + 1}.`} />
    </FormDialog>
  );
}
