import { amount, plain } from '@/lib/format';
import { useQueryString } from '@/lib/url';
import type { Graph } from '@/map/graph';
import { isCapacitor } from '@/map/symbols';
import { Form, NumberField } from '@/ui/Fields';
import { generatorEdit } from './edits';
import type { WhatIf } from './useWhatIf';
import { perUnit } from './voltagePaint';

const power = (kw: number | null, kvar: number | null) =>
  [kw !== null && `${amount(kw)} kW`, !!kvar && `${amount(kvar)} kvar`].filter(Boolean).join(', ');

/** The generators, shunts and regulators at a bus. */
export function Connected({ bus, graph: { plant } }: { bus: string; graph: Graph }) {
  const here = <Item extends { bus: string }>(items: readonly Item[]) => items.filter((item) => item.bus === bus);
  const rows = [
    ...here(plant.generators).map(({ id, pKw, qKvar }) => [`Generator ${id}`, power(pKw, qKvar)]),
    ...here(plant.shunts).map(({ id, lossKw, capacitorKvar }) => [
      `${isCapacitor({ id, bus, lossKw, capacitorKvar }) ? 'Capacitor' : 'Shunt'} ${id}`,
      [!!capacitorKvar && `${amount(capacitorKvar)} kvar`, !!lossKw && `${amount(lossKw)} kW lost`].filter(Boolean).join(', '),
    ]),
    ...here(plant.regulators).map(({ id, line, setPu }) => [`Regulator ${id}`, `set to ${perUnit(setPu)} pu, on ${line}`]),
  ];
  if (rows.length === 0) return null;
  return (
    <>
      <h3>Connected</h3>
      <ul className="plain-list">
        {rows.map(([name, size]) => (
          <li key={name}>
            {name}
            <span className="muted">{size}</span>
          </li>
        ))}
      </ul>
    </>
  );
}

const USUAL_MW = 2;

/** Asks what a new plant at the bus would do. That shows in the voltages, so the map turns to them. */
export function TryGenerator({ bus, saved, whatIf }: { bus: string; saved: Graph; whatIf: WhatIf }) {
  const [, editUrl] = useQueryString();
  const taken = new Set(saved.plant.generators.map(({ id }) => id));
  let id = `plant-${bus}`;
  for (let number = 2; taken.has(id); number++) id = `plant-${bus}-${plain(number)}`;

  return (
    <Form
      onValues={(values) => {
        const pKw = 1000 * (values.number('mw') ?? 0);
        whatIf.add(generatorEdit({ id, bus, pKw, qKvar: -pKw * Math.tan(Math.acos(values.number('factor') ?? 1)) }));
        editUrl({ colour: 'voltage' });
      }}
    >
      <h3>What if a solar plant or other generator connects here?</h3>
      <div className="fields">
        <NumberField label="Output (MW)" name="mw" defaultValue={USUAL_MW} min={0.001} required />
        <NumberField label="Power factor, absorbing" name="factor" defaultValue={1} min={0.5} max={1} required />
      </div>
      <div>
        <button>Connect it</button>
      </div>
    </Form>
  );
}
