import type { MovementFragment } from '@/api/generated/graphql';
import { ABSENT, amount, whole } from '@/lib/format';
import { heading, INDICES, type Measure } from '@/lib/indices';
import { Change, Stat } from '@/ui/Figures';
import { Badge } from '@/ui/Status';
import { Table, type Column } from '@/ui/Table';

// An index that falls because the export lost part of the network is no improvement, so no change is coloured as one.
const MEASURES = {
  loadKw: { label: 'Load', unit: 'kW', format: amount, neutral: true },
  customers: { label: 'Customers', unit: '', format: whole, neutral: true },
  lengthKm: { label: 'Length', unit: 'km', format: amount, neutral: true },
  saifi: { ...INDICES.saifi, neutral: true },
  saidiHours: { ...INDICES.saidiHours, neutral: true },
  eensKwh: { ...INDICES.eensKwh, neutral: true },
} satisfies Record<string, Measure>;

type Name = keyof typeof MEASURES;

const NAMES = Object.keys(MEASURES) as Name[];

function deltaOf({ before, after }: MovementFragment, name: Name) {
  const [from, to] = [before ? before[name] : 0, after ? after[name] : 0];
  const isIndexOfOneSide = name in INDICES && name !== 'eensKwh' && !(before && after);
  return from === null || to === null || isIndexOfOneSide ? null : to - from;
}

function Moved({ movement, name }: { movement: MovementFragment; name: Name }) {
  return <Change measure={MEASURES[name]} delta={deltaOf(movement, name)} before={movement.before?.[name]} />;
}

export function SystemMovement({ movement }: { movement: MovementFragment }) {
  return (
    <div className="stats">
      {NAMES.map((name) => {
        const { label, unit, format } = MEASURES[name];
        const [before, after] = [movement.before?.[name], movement.after?.[name]];
        return (
          (before ?? after) != null && (
            <Stat key={name} label={label} value={format(after)} unit={unit}>
              <Moved movement={movement} name={name} /> {format(before) !== format(after) && `from ${format(before)}`}
            </Stat>
          )
        );
      })}
    </div>
  );
}

const COLUMNS: Column<MovementFragment>[] = [
  {
    title: 'Feeder',
    cell: ({ before, after }) => (
      <>
        {after?.id ?? before?.id} {!before && <Badge tone="good">New</Badge>} {!after && <Badge tone="error">Gone</Badge>}
        {before && after && before.id !== after.id && <small>was {before.id}</small>}
      </>
    ),
  },
  ...NAMES.map((name): Column<MovementFragment> => ({
    title: heading(MEASURES[name]),
    value: (movement) => Math.abs(deltaOf(movement, name) ?? 0),
    cell: (movement) => (
      <>
        {movement.after ? MEASURES[name].format(movement.after[name]) : ABSENT}
        <Moved movement={movement} name={name} />
      </>
    ),
  })),
];

/** The greatest share by which one of its figures has moved. A feeder that is new or gone has moved most. */
function shiftOf(movement: MovementFragment) {
  if (!movement.before || !movement.after) return Number.MAX_VALUE;
  const shares = NAMES.map((name) => Math.abs((deltaOf(movement, name) ?? 0) / (movement.before?.[name] || 1)));
  return Math.max(...shares);
}

/** A column sorts by the size of its change. */
export function FeederMovements({ feeders }: { feeders: MovementFragment[] }) {
  return <Table rows={feeders.toSorted((a, b) => shiftOf(b) - shiftOf(a))} columns={COLUMNS} pageSize={10} />;
}
