import { Dices } from 'lucide-react';
import { Fragment } from 'react';
import type {
  DistributionFragment,
  LongRunFragment,
  RepairDistribution,
  SimulatedIndex,
  SimulationDetailsFragment,
  SimulationFragment,
} from '@/api/generated/graphql';
import { sum } from '@/lib/arrays';
import { amount, counted, percent, whole } from '@/lib/format';
import { heading, INDICES, MAIN_INDICES, RESTORATION, type Measure } from '@/lib/indices';
import { usePalette } from '@/lib/theme';
import { useCatalogue } from '@/lineage/useCatalogue';
import { Card, Facts } from '@/ui/Card';
import { Chart, xValues, yValues } from '@/ui/Chart';
import { CheckField, More, NumberField, SelectField } from '@/ui/Fields';
import { Change, Stat } from '@/ui/Figures';
import { Caveats } from '@/ui/Status';
import { Table } from '@/ui/Table';
import { defineStudy, restoring } from '../definition';

const REPAIRS: Record<RepairDistribution, string> = { EXPONENTIAL: 'Exponential', LOGNORMAL: 'Lognormal', FIXED: 'Fixed' };

const SIMULATED = [
  ['SAIFI', 'saifi'],
  ['SAIDI_HOURS', 'saidiHours'],
  ['EENS_KWH', 'eensKwh'],
] as const satisfies [SimulatedIndex, string][];

function Fields() {
  const { choices } = useCatalogue();
  return (
    <>
      <div className="fields">
        <NumberField label="Years to simulate" name="years" step={1} min={1} defaultValue={10000} required />
        <SelectField label="Restoration" name="restoration" choices={RESTORATION} />
        <SelectField
          label="Baseline"
          name="baseline"
          none="None"
          choices={choices('scenarios', 'networks')}
          hint="Goes through the same years"
        />
        <SelectField label="Repair times" name="repair" choices={REPAIRS} />
        <NumberField label="Lognormal variation" name="repairVariation" placeholder="0.5" hint="Standard deviation over mean" />
        <NumberField label="Year of the maintenance schedule" name="maintenanceYear" step={1} placeholder="Today" />
      </div>
      <CheckField label="Also draw the uncertainty of calibrated failure rates" name="uncertainRates" />
      <More title="Regulator’s limits and penalties">
        {SIMULATED.map(([index, name]) => (
          <Fragment key={index}>
            <NumberField label={`${INDICES[name].label} limit (${INDICES[name].unit})`} name={`${index}.limit`} placeholder="None" />
            <NumberField label={`Penalty for a year above, ${INDICES[name].label}`} name={`${index}.fixed`} placeholder="0" />
            <NumberField label={`Penalty per unit above, ${INDICES[name].label}`} name={`${index}.perUnit`} placeholder="0" />
          </Fragment>
        ))}
      </More>
    </>
  );
}

export const describeSimulation = ({ years, repair, restoration, uncertainRates }: SimulationFragment) => [
  counted(years, 'year'),
  `${repair.toLowerCase()} repair times`,
  restoring(restoration),
  ...(uncertainRates ? ['uncertain rates'] : []),
];

export const simulation = defineStudy({
  name: 'simulation',
  resultType: 'SimulationResult',
  title: 'Simulation',
  form: {
    question: 'How bad can a year get, and how likely is a penalty?',
    icon: Dices,
    needs: 'network',
    searches: false,
    sweeps: (values) => ({ LOAD_GROWTH: true, VOLTAGE_LIMIT: values.text('restoration') === 'ELECTRICAL' }),
    Fields,
    read: (values) => {
      const settings = {
        years: values.number('years'),
        restoration: values.choice('restoration', RESTORATION),
        repair: values.choice('repair', REPAIRS),
        repairVariation: values.number('repairVariation'),
        maintenanceYear: values.number('maintenanceYear'),
        uncertainRates: values.flag('uncertainRates') || undefined,
        limits: SIMULATED.flatMap(([index, name]) => {
          const [limit, fixedPenalty, penaltyPerUnit] = ['limit', 'fixed', 'perUnit'].map((field) => values.number(`${index}.${field}`));
          if (limit === undefined && (fixedPenalty || penaltyPerUnit))
            throw new Error(`A penalty on ${INDICES[name].label} needs a limit.`);
          return limit === undefined ? [] : [{ index, limit, fixedPenalty, penaltyPerUnit }];
        }),
      };
      const baselineVersionId = values.text('baseline');
      return baselineVersionId ? { simulationComparison: { baselineVersionId, simulation: settings } } : { simulation: settings };
    },
  },
  describe: describeSimulation,
  outcome: ({ eens }) => ({ measure: { ...INDICES.eensKwh, label: 'Mean EENS' }, value: eens.mean }),
  Result: SimulationResult,
  geographic: false,
  plan: null,
});

export function SimulationResult({ result, baseline }: { result: SimulationDetailsFragment; baseline?: SimulationDetailsFragment }) {
  return (
    <>
      <div className="stats">
        <Stat label="Years simulated" value={whole(result.simulatedYears)} />
        {MAIN_INDICES.map((name) => {
          const [measure, { mean }, before] = [INDICES[name], result[`${name}ByYear`], baseline?.[`${name}ByYear`].mean];
          return (
            <Stat key={name} label={`Mean ${measure.label}`} value={measure.format(mean)} unit={measure.unit}>
              {before === undefined ? (
                `Analytically ${measure.format(result.analytical[name])}`
              ) : (
                <Change measure={measure} delta={mean - before} before={before} />
              )}
            </Stat>
          );
        })}
        {result.limits.length > 0 && (
          <Stat label="Expected penalty" value={amount(result.expectedPenalty)} unit="/yr">
            {baseline && `Baseline ${amount(baseline.expectedPenalty)}`}
          </Stat>
        )}
      </div>
      <Caveats {...result.analytical} />
      <div className="columns small">
        {SIMULATED.map(([index, name]) => (
          <Histogram
            key={name}
            title={`${INDICES[name].label} by year`}
            measure={INDICES[name]}
            years={result[`${name}ByYear`]}
            limit={result.limits.find((risk) => risk.index === index)?.limit}
          />
        ))}
      </div>
      {result.longRun && <LongRun title="Long-run means" ranges={result.longRun} />}
      {result.limits.length > 0 && <Limits result={result} baseline={baseline} />}
    </>
  );
}

export function LongRun({ title, ranges }: { title: string; ranges: LongRunFragment }) {
  const facts = MAIN_INDICES.map((name) => {
    const [measure, { p05, p95 }] = [INDICES[name], ranges[name]];
    return [heading(measure), `${measure.format(p05)} to ${measure.format(p95)}`] as const;
  });
  return (
    <Card title={title} hint="Nine in ten draws of the uncertain failure rates give a value in this range">
      <Facts facts={Object.fromEntries(facts)} />
    </Card>
  );
}

export function Histogram({
  title,
  measure,
  years,
  limit,
}: {
  title: string;
  measure: Measure;
  years: DistributionFragment;
  limit?: number;
}) {
  const palette = usePalette();
  const [total, width] = [sum(years.histogram), (years.max - years.min) / years.histogram.length];
  const bars = years.histogram.map((count, bin) => [years.min + (bin + 0.5) * width, (100 * count) / total]);
  const marker = (name: string, xAxis: number, color: string, lift = 0) => ({
    name,
    xAxis,
    lineStyle: { color },
    label: { formatter: name, color, offset: [0, lift] },
  });
  const markers = [marker('Mean', years.mean, palette.text), ...(limit === undefined ? [] : [marker('Limit', limit, palette.worse, -12)])];

  return (
    <Card title={title}>
      {width > 0 && (
        <Chart
          label={`Histogram: ${title}`}
          height={240}
          topRoom={34}
          option={{
            xAxis: xValues(heading(measure), { splitNumber: 2 }),
            yAxis: yValues('Share of years (%)'),
            series: {
              name: 'Share of years (%)',
              type: 'bar',
              barWidth: '92%',
              data: bars,
              markLine: { silent: true, symbol: 'none', precision: 10, data: markers },
            },
          }}
        />
      )}
      <Facts
        facts={{
          'Mean ± standard error': `${measure.format(years.mean)} ± ${measure.format(years.standardError)}`,
          Median: measure.format(years.p50),
          'Exceeded 1 year in 20': measure.format(years.p95),
          'Exceeded 1 year in 100': measure.format(years.p99),
        }}
      />
    </Card>
  );
}

function Limits({ result, baseline }: { result: SimulationDetailsFragment; baseline?: SimulationDetailsFragment }) {
  const rows = result.limits.map((risk, position) => ({
    ...risk,
    measure: INDICES[SIMULATED.find(([index]) => index === risk.index)?.[1] ?? 'saifi'],
    before: baseline?.limits[position]?.chanceOfExceeding,
  }));
  return (
    <Card title="Regulator’s limits" flush>
      <Table
        rows={rows}
        columns={[
          { title: 'Limit', cell: ({ measure, limit }) => `${measure.label} ${measure.format(limit)} ${measure.unit}` },
          ...(baseline ? [{ title: 'Years above, baseline', value: (row: (typeof rows)[number]) => row.before, format: percent }] : []),
          { title: 'Years above', value: (row) => row.chanceOfExceeding, format: percent },
          { title: 'Standard error', value: (row) => row.chanceStandardError, format: percent },
          { title: 'Expected penalty (/yr)', value: (row) => row.expectedPenalty, format: amount },
        ]}
      />
    </Card>
  );
}
