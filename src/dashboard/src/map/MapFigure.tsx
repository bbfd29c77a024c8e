import type { ComponentProps, ReactNode } from 'react';
import { Loaded } from '@/ui/Status';
import type { Graph } from './graph';
import { NetworkMap } from './NetworkMap';
import type { Mark, Paint } from './paint';
import { useLayout, useNetwork } from './useNetwork';

const PLAIN: Paint = { legend: [] };

export function WithGraph({ version, children }: { version: string; children: (graph: Graph) => ReactNode }) {
  const { query, graph } = useNetwork(version);
  return (
    <Loaded query={query} pick={() => graph} missing="This version has no network">
      {children}
    </Loaded>
  );
}

/** A map that illustrates a result. */
export function MapFigure({ graph, paint = PLAIN, marks }: { graph: Graph; paint?: Paint; marks?: readonly Mark[] }) {
  return <NetworkMap graph={graph} layout={useLayout(graph).layout} paint={paint} marks={marks} inPage />;
}

export type PickingMapProps = Pick<
  ComponentProps<typeof NetworkMap>,
  'graph' | 'marks' | 'selected' | 'closeUp' | 'picks' | 'onSelect' | 'children'
>;

/** A plain map within a page or a dialog, on which a person points at elements. */
export function PickingMap(props: PickingMapProps) {
  return <NetworkMap {...props} layout={useLayout(props.graph).layout} paint={PLAIN} inPage />;
}
