import { Shapes } from 'lucide-react';
import { useMemo } from 'react';
import type { DistrictBalance, DistrictDetailsFragment, DistrictMethod } from '@/api/generated/graphql';
import { at } from '@/lib/arrays';
import { amount, counted, percent, signed, whole } from '@/lib/format';
import { usePalette } from '@/lib/theme';
import type { Graph } from '@/map/graph';
import { MapFigure, WithGraph } from '@/map/MapFigure';
import { Swatch } from '@/map/MapLegend';
import { districtPaint } from '@/map/paint';
import { STOPS } from '@/runs/Proof';
import { Card } from '@/ui/Card';
import { Chart, xValues, yValues } from '@/ui/Chart';
import { LinesField, More, NumberField, SelectField } from '@/ui/Fields';
import { Stat } from '@/ui/Figures';
import { Caveats, Empty } from '@/ui/Status';
import { Table } from '@/ui/Table';
import { defineStudy, unitless, type ResultProps } from '../definition';

const BALANCES: Record<DistrictBalance, string> = { REVENUE: 'Revenue', LOAD: 'Load (kW)', CUSTOMERS: 'Customers' };

const METHODS: Record<DistrictMethod, string> = {
  AUTO: 'Automatic',
  EXACT: 'Enumeration',
  SAGA: 'Annealing genetic algorithm',
  PSA: 'Parallel simulated annealing',
};

export const districts = defineStudy({
  name: 'districts',
  resultType: 'DistrictFront',
  title: 'Districting',
  form: {
    question: 'How can the network split into balanced, compact districts?',
    icon: Shapes,
    needs: 'network',
    searches: true,
    sweeps: (values) => ({ LOAD_GROWTH: values.text('balance') === 'LOAD' }),
    Fields: () => (
      <>
        <div className="fields">
          <NumberField label="Districts" name="count" step={1} min={1} defaultValue={4} required />
          <SelectField label="Share equally" name="balance" choices={BALANCES} />
          <NumberField
            label="Tolerance (%)"
            name="tolerance"
            max={100}
            placeholder="None"
            hint="How far a district may lie from the mean"
          />
        </div>
        <More title="Rules and method">
          <LinesField label="Buses to keep together" name="together" hint="A group on each row, with commas between ids" />
          <LinesField label="Buses to keep apart" name="apart" hint="A group on each row, with commas between ids" />
          <SelectField label="Method" name="method" choices={METHODS} />
        </More>
      </>
    ),
    read: (values) => ({
      districts: {
        count: Number(values.number('count')),
        balance: values.choice('balance', BALANCES),
        tolerance: values.share('tolerance'),
        together: values.groups('together'),
        apart: values.groups('apart'),
        method: values.choice('method', METHODS),
      },
    }),
  },
  describe: ({ count, balance }) => [counted(count, 'district'), `sharing ${balance.toLowerCase()}`],
  outcome: ({ hypervolume, exact }) => ({ measure: unitless('Hypervolume'), value: hypervolume, proof: exact && 'exact' }),
  Result: DistrictResult,
  geographic: true,
  plan: { shownIn: 'map?colour=district', choices: ({ plans, kneeIndex }) => ({ count: plans.length, suggested: kneeIndex }) },
});

function DistrictResult({ result: front, run, planIndex: index, onPlan }: ResultProps<DistrictDetailsFragment>) {
  const plan = front.plans[index];
  if (!plan) return <Empty title="No plan was found">{front.warnings.join(' ')}</Empty>;
  return (
    <>
      <div className="stats">
        <Stat label="Plan" value={whole(index + 1)} unit={`of ${whole(front.plans.length)}`}>
          {index === front.kneeIndex ? 'The suggested compromise' : `Plan ${front.kneeIndex + 1} is suggested`}
        </Stat>
        <Stat label="Deviation" value={amount(plan.revenueDeviation)}>
          {BALANCES[front.balance]} off the mean, summed
        </Stat>
        <Stat label="Compactness" value={amount(plan.compactness)}>
          Distances to the centres, summed
        </Stat>
        <Stat label="Front" value={front.exact ? 'Exact' : 'Best found'}>
          {front.exact ? 'Proven complete' : `Not proven. ${STOPS[front.stopReason]}`}
        </Stat>
      </div>
      <Caveats warnings={front.warnings} />
      <WithGraph version={run.scenarioVersion.id}>
        {(graph) => <FrontAndMap front={front} index={index} onPick={onPlan} graph={graph} />}
      </WithGraph>
    </>
  );
}

interface FrontProps {
  front: DistrictDetailsFragment;
  graph: Graph;
  index: number;
  onPick: (index: number) => void;
}

function FrontAndMap({ front, index, onPick, graph }: FrontProps) {
  const palette = usePalette();
  const plan = at(front.plans, index);
  const { paint, colours } = useMemo(() => {
    const districtOf = new Map(plan.districts.flatMap((buses, district) => buses.map((bus) => [bus, district] as const)));
    const names = plan.districts.map((_, district) => `D${district + 1}`);
    return districtPaint(
      graph,
      graph.buses.map(({ id }) => districtOf.get(id) ?? -1),
      names,
      palette,
    );
  }, [graph, plan, palette]);
  const points = front.plans.map(({ revenueDeviation, compactness }, position) => ({
    name: `Plan ${position + 1}`,
    value: [revenueDeviation, compactness],
    ...(position === index && { symbolSize: 17, itemStyle: { color: palette.highlight, borderColor: palette.text, borderWidth: 1.5 } }),
  }));
  const rows = plan.totals.map((total, district) => ({ total, district }));

  return (
    <div className="columns">
      <Card
        title="Pareto front"
        hint="Less is better on both axes. Click a plan to see it on the map."
        flush
        actions={
          <>
            <button type="button" disabled={index === 0} onClick={() => onPick(index - 1)}>
              More balanced
            </button>
            <button type="button" disabled={index === front.plans.length - 1} onClick={() => onPick(index + 1)}>
              More compact
            </button>
          </>
        }
      >
        <div className="card-body">
          <Chart
            label="Compactness against deviation for each plan"
            onPick={onPick}
            option={{
              xAxis: xValues('Deviation'),
              yAxis: yValues('Compactness', { scale: true }),
              series: {
                name: 'Compactness',
                type: 'line',
                step: 'end',
                symbolSize: 10,
                lineStyle: { color: palette.quiet, width: 1 },
                data: points,
              },
            }}
          />
        </div>
        <Table
          rows={rows}
          pageSize={8}
          columns={[
            {
              title: 'District',
              cell: ({ district }) => (
                <>
                  <Swatch colour={at(colours, district)} />D{district + 1}
                </>
              ),
            },
            { title: 'Buses', value: ({ district }) => at(plan.districts, district).length, format: whole },
            { title: BALANCES[front.balance], value: ({ total }) => total, format: amount },
            {
              title: 'From the mean',
              value: ({ total }) => (front.meanTotal > 0 ? total / front.meanTotal - 1 : 0),
              format: (share) => signed(share ?? 0, percent),
            },
          ]}
        />
      </Card>
      <Card title={`Plan ${index + 1} on the map`} flush>
        <MapFigure graph={graph} paint={paint} />
      </Card>
    </div>
  );
}
