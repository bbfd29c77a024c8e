import { useMemo } from 'react';
import { ElementDetailsDocument, FaultDocument } from '@/api/generated/graphql';
import { useFixed } from '@/api/hooks';
import { usePalette } from '@/lib/theme';
import { useChoice, usePosition, useRestoration } from '@/lib/url';
import { useLineage } from '@/lineage/context';
import type { Graph } from '@/map/graph';
import { WithGraph } from '@/map/MapFigure';
import { NetworkMap } from '@/map/NetworkMap';
import type { Mark } from '@/map/paint';
import { useLayout } from '@/map/useNetwork';
import { Segments } from '@/ui/Fields';
import { Notice } from '@/ui/Status';
import { BusPanel } from './BusPanel';
import { newGenerators, targetOf } from './edits';
import { FaultPanel } from './FaultPanel';
import { faultPicture } from './faultPicture';
import { Finder } from './Finder';
import { IndicesPanel } from './IndicesPanel';
import { LinePanel } from './LinePanel';
import { PowerFlowPanel } from './PowerFlowPanel';
import { SummaryPanel } from './SummaryPanel';
import { COLOURINGS, useColouring } from './useColouring';
import { useSelection } from './useSelection';
import { useWhatIf, type WhatIf } from './useWhatIf';

const LAYOUTS = { coordinates: 'Coordinates', feeders: 'Feeders' };

export function NetworkView() {
  const { version } = useLineage();
  return <WithGraph version={version.id}>{(graph) => <Workbench saved={graph} version={version.id} />}</WithGraph>;
}

/** The network with the unsaved changes. Only the edited lines are fetched again, and nothing moves on the map. */
function useEditedGraph(saved: Graph, { edits, subject }: WhatIf): Graph {
  const lines = edits.filter((edit) => targetOf(edit) === 'line').map((edit) => edit.id);
  const edited = useFixed(ElementDetailsDocument, lines.length > 0 ? { ...subject, lines, buses: [] } : null).data?.data.version?.whatIf
    .networkModel?.lines;
  return useMemo(() => {
    const byId = new Map(edited?.map((line) => [line.id, line]));
    const generators = [...saved.plant.generators, ...newGenerators(edits).filter(({ bus }) => saved.busIndex.has(bus))];
    return { ...saved, lines: saved.lines.map((line) => byId.get(line.id) ?? line), plant: { ...saved.plant, generators } };
  }, [saved, edited, edits]);
}

function Workbench({ saved, version }: { saved: Graph; version: string }) {
  const palette = usePalette();
  const whatIf = useWhatIf(version);
  const graph = useEditedGraph(saved, whatIf);
  const [restoration] = useRestoration();
  const [layoutName, setLayout] = useChoice('layout', LAYOUTS, 'coordinates');
  const { layout, hasCoordinates } = useLayout(saved, layoutName === 'feeders');
  const [colourBy, setColourBy] = useChoice('colour', COLOURINGS, saved.buses.some((bus) => bus.source) ? 'risk' : 'district');
  const colouring = useColouring(graph, colourBy, whatIf.subject, restoration);
  const { selected, select, failed, setFailed } = useSelection(saved);

  const faultQuery = useFixed(FaultDocument, selected && failed ? { ...whatIf.subject, restoration, line: selected.id } : null);
  const fault = faultQuery.data?.data.version?.whatIf.fault;
  const [step, setStep] = usePosition('step', (fault?.steps.length ?? 0) + 1);
  const picture = useMemo(() => fault && faultPicture(graph, fault, step, palette), [graph, fault, step, palette]);
  const editMarks = useMemo(
    () =>
      whatIf.edits.flatMap((edit): Mark[] => {
        const [kind, isNew] = [targetOf(edit), edit.kind === 'switch' || edit.kind === 'generator'];
        return kind === 'network'
          ? []
          : [{ kind, id: edit.id, colour: palette.better, glyph: isNew ? '+' : 'Δ', label: isNew ? `New ${edit.kind}` : 'Changed' }];
      }),
    [whatIf.edits, palette],
  );

  return (
    <div className="network-view">
      <div className="map-column">
        <div className="map-toolbar row spread">
          <div className="row">
            <Segments
              label="Colour by"
              choices={COLOURINGS}
              value={picture ? undefined : colourBy}
              onChange={(choice) => {
                setFailed(false);
                setColourBy(choice);
              }}
            />
            {colouring.loading && <span className="spinner" role="status" aria-label="Colouring the map" />}
          </div>
          <div className="row">
            {hasCoordinates ? (
              <Segments label="Layout" choices={LAYOUTS} value={layoutName} onChange={setLayout} />
            ) : (
              <small className="muted">Automatic layout: no usable coordinates</small>
            )}
            <Finder graph={saved} onFind={select} />
          </div>
        </div>
        <NetworkMap
          graph={graph}
          layout={layout}
          paint={picture?.paint ?? colouring.paint}
          marks={picture?.marks ?? editMarks}
          selected={selected}
          onSelect={select}
        >
          {!picture && colouring.problem && <Notice>{colouring.problem}</Notice>}
        </NetworkMap>
      </div>
      <aside className="side-panel" aria-label="Analysis">
        <IndicesPanel whatIf={whatIf} />
        {colouring.flow && !failed && <PowerFlowPanel flow={colouring.flow} whatIf={whatIf} onSelect={select} />}
        {selected?.kind === 'line' && (
          <LinePanel id={selected.id} whatIf={whatIf} failed={failed} onFail={setFailed} onSelect={select}>
            <FaultPanel query={faultQuery} step={step} onStep={setStep} />
          </LinePanel>
        )}
        {selected?.kind === 'bus' && <BusPanel id={selected.id} graph={graph} saved={saved} whatIf={whatIf} onSelect={select} />}
        {!selected && <SummaryPanel whatIf={whatIf} risks={colouring.risks} onSelect={select} />}
      </aside>
    </div>
  );
}
