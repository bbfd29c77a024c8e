import { ElementDetailsDocument } from '@/api/generated/graphql';
import { useFixed } from '@/api/hooks';
import { amount, plain } from '@/lib/format';
import type { Element, Graph } from '@/map/graph';
import { Facts } from '@/ui/Card';
import { Loaded } from '@/ui/Status';
import { Connected, TryGenerator } from './Connected';
import { ElementFields } from './ElementFields';
import { Panel, RemoveButton } from './Panel';
import type { WhatIf } from './useWhatIf';

export function BusPanel({
  id,
  graph,
  saved,
  whatIf,
  onSelect,
}: {
  id: string;
  graph: Graph;
  /** The network without the unsaved changes. */
  saved: Graph;
  whatIf: WhatIf;
  onSelect: (element?: Element) => void;
}) {
  const query = useFixed(ElementDetailsDocument, { ...whatIf.subject, lines: [], buses: [id] });
  const ungrown = query.data?.data.version?.whatIf.networkModel?.ungrown[0];
  const lines = graph.lines.filter((line) => line.from === id || line.to === id);

  return (
    <Panel title={`Bus ${id}`} aside={<RemoveButton label="Deselect" onClick={() => onSelect()} />}>
      <Loaded query={query} pick={(data) => data.version?.whatIf.networkModel?.buses[0]}>
        {(bus) => (
          <>
            <Facts
              facts={{
                Name: bus.name,
                Source: bus.source && (bus.capacityKva === null ? 'Yes' : `${amount(bus.capacityKva)} kVA`),
                Voltage: bus.kv !== null && `${plain(bus.kv)} kV`,
                'Load with growth': bus.pKw !== ungrown?.pKw && `${amount(bus.pKw)} kW`,
                'Reactive load': !!bus.qKvar && `${amount(bus.qKvar)} kvar`,
                'Customer class': bus.customerClass,
                District: bus.district,
              }}
            />
            <Connected bus={id} graph={graph} />
            <TryGenerator bus={id} saved={saved} whatIf={whatIf} />
            {ungrown && <ElementFields kind="bus" element={ungrown} usual={['pKw', 'customers']} whatIf={whatIf} />}
          </>
        )}
      </Loaded>
      <h3>Lines</h3>
      <ul className="plain-list">
        {lines.map((line) => (
          <li key={line.id}>
            <button type="button" className="link" onClick={() => onSelect({ kind: 'line', id: line.id })}>
              {line.id}
            </button>
            <span className="muted">
              {line.normallyOpen && 'tie '}to {line.from === id ? line.to : line.from}
            </span>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
