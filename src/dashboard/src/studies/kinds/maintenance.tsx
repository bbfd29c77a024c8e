import { Wrench } from 'lucide-react';
import type { MaintenanceDetailsFragment, MaintenanceMethod } from '@/api/generated/graphql';
import { sum } from '@/lib/arrays';
import { amount, counted, percent, plain, whole } from '@/lib/format';
import { heading, INDICES, RESTORATION } from '@/lib/indices';
import { seriesColour, usePalette } from '@/lib/theme';
import { Proof } from '@/runs/Proof';
import { Card } from '@/ui/Card';
import { Chart, limitSeries, xCategories, xValues, yearNames, yValues } from '@/ui/Chart';
import { More, NumberField, SelectField, TextField } from '@/ui/Fields';
import { Stat } from '@/ui/Figures';
import { Caveats, Empty } from '@/ui/Status';
import { Table, type Column } from '@/ui/Table';
import { defineStudy, restoring, unitless, type ResultProps } from '../definition';

const METHODS: Record<MaintenanceMethod, string> = {
  AUTO: 'Automatic',
  DP: 'Dynamic programming',
  MIP: 'Integer programming',
  ANNEAL: 'Simulated annealing',
};

export const maintenance = defineStudy({
  name: 'maintenance',
  resultType: 'MaintenancePlan',
  title: 'Preventive maintenance',
  form: {
    question: 'What is the cheapest work that keeps SAIFI within its limit?',
    icon: Wrench,
    needs: 'network',
    searches: true,
    sweeps: (values) => {
      const electrical = values.text('restoration') === 'ELECTRICAL';
      return { BUDGET_FACTOR: /[1-9]/.test(values.required('budgets')), LOAD_GROWTH: electrical, VOLTAGE_LIMIT: electrical };
    },
    Fields: () => (
      <>
        <div className="fields">
          <NumberField label="Years" name="years" step={1} min={1} defaultValue={3} required />
          <TextField
            label="SAIFI limits"
            name="saifiLimits"
            placeholder="From beta"
            hint="One for all years, or one for each, with spaces between"
          />
          <NumberField
            label="Beta"
            name="beta"
            max={1}
            defaultValue={0.25}
            hint="Without limits: from 0, the least SAIFI possible, to 1, the greatest"
          />
          <NumberField label="Discount rate (%)" name="discountRate" max={100} placeholder="0" />
          <TextField label="Preventive budgets" name="budgets" placeholder="None" hint="One for all years, or one for each" />
          <NumberField label="Points on the trade-off curve" name="curvePoints" step={1} defaultValue={6} hint="0 for no curve" />
        </div>
        <More title="Restoration and method">
          <SelectField label="Restoration" name="restoration" choices={RESTORATION} />
          <SelectField label="Method" name="method" choices={METHODS} />
        </More>
      </>
    ),
    read: (values) => ({
      maintenance: {
        horizon: {
          years: values.number('years'),
          saifiLimits: values.numbers('saifiLimits'),
          beta: values.text('saifiLimits') ? undefined : values.number('beta'),
          discountRate: values.share('discountRate'),
          budgets: values.numbers('budgets'),
          restoration: values.choice('restoration', RESTORATION),
        },
        curvePoints: values.number('curvePoints'),
        method: values.choice('method', METHODS),
      },
    }),
  },
  describe: ({ horizon: { years, beta, discountRate, restoration } }) => [
    counted(years, 'year'),
    beta === null ? 'given SAIFI limits' : `beta ${plain(beta)}`,
    discountRate > 0 && `discounted at ${percent(discountRate)}`,
    restoring(restoration),
  ],
  outcome: ({ cost, optimal }) => ({ measure: unitless('Cost'), value: cost, proof: optimal && 'optimal' }),
  Result: MaintenanceResult,
  geographic: false,
  plan: { shownIn: 'history' },
});

const mean = (values: number[]) => sum(values) / values.length;

function MaintenanceResult({ result: plan }: ResultProps<MaintenanceDetailsFragment>) {
  const palette = usePalette();
  const years = plan.workYears;
  const xAxis = xCategories(yearNames(years));
  return (
    <>
      <div className="stats">
        <Stat label="Total cost" value={amount(plan.cost)}>
          Over the horizon, discounted
        </Stat>
        <Stat label="Preventive" value={amount(plan.preventiveCost)}>
          The scheduled work
        </Stat>
        <Stat label="Corrective" value={amount(plan.correctiveCost)}>
          Expected failures
        </Stat>
        <Stat label="Jobs" value={whole(sum(years.map(({ work }) => work.length)))}>
          In all years
        </Stat>
        <Proof plan={plan} format={amount} />
      </div>
      <Caveats warnings={plan.warnings} />
      <div className="columns small">
        <Card title="Cost by year" hint="Not discounted">
          <Chart
            label="Preventive and corrective cost by year"
            legend
            option={{
              xAxis,
              yAxis: yValues('Cost'),
              series: [
                { name: 'Preventive', type: 'bar', stack: 'cost', data: years.map((year) => year.preventiveCost) },
                { name: 'Corrective', type: 'bar', stack: 'cost', data: years.map((year) => year.correctiveCost) },
                ...(years.some((year) => year.budget !== null)
                  ? [
                      limitSeries(
                        'Preventive budget',
                        years.map((year) => year.budget),
                        palette,
                      ),
                    ]
                  : []),
              ],
            }}
          />
        </Card>
        <Card title="SAIFI by year" hint="Against its limit">
          <Chart
            label="SAIFI and its limit by year"
            legend
            option={{
              xAxis,
              yAxis: yValues(heading(INDICES.saifi)),
              series: [{ name: 'SAIFI', type: 'bar', data: plan.yearlySaifi }, limitSeries('Limit', plan.saifiLimits, palette)],
            }}
          />
        </Card>
        {plan.tradeOff.length > 0 && (
          <Card title="Trade-off" hint="What a stricter limit costs">
            <Chart
              label="Cost against mean SAIFI"
              legend
              option={{
                xAxis: xValues('Mean SAIFI (/yr)'),
                yAxis: yValues('Total cost', { scale: true }),
                series: [
                  { name: 'Cheapest found', type: 'line', data: plan.tradeOff.map((point) => [mean(point.saifi), point.cost]) },
                  {
                    name: 'This plan',
                    type: 'scatter',
                    symbol: 'diamond',
                    symbolSize: 16,
                    z: 5,
                    data: [[mean(plan.yearlySaifi), plan.cost]],
                  },
                ],
              }}
            />
          </Card>
        )}
      </div>
      <Calendar years={years} />
    </>
  );
}

function Calendar({ years }: { years: MaintenanceDetailsFragment['workYears'] }) {
  const palette = usePalette();
  const jobs = years.flatMap((year) => year.work);
  const pieces = [...new Map(jobs.map((job) => [job.equipment, job])).values()];
  const levels = [...new Set(jobs.map((job) => job.level))].sort();
  const yearColumns = years.map(({ year, work }): Column<(typeof pieces)[number]> => {
    const jobOf = new Map(work.map((job) => [job.equipment, job]));
    return {
      title: `Year ${year}`,
      cell: ({ equipment }) => {
        const job = jobOf.get(equipment);
        if (!job) return null;
        const colour = seriesColour(palette, levels.indexOf(job.level));
        return (
          <span className="level" style={{ borderColor: colour, background: `${colour}22` }}>
            {job.level} <span className="muted">{amount(job.cost)}</span>
          </span>
        );
      },
    };
  });

  return (
    <Card title="Maintenance calendar" hint="Each job with its cost. Equipment that is left alone is not listed." flush>
      {pieces.length === 0 ? (
        <Empty title="No work is needed" />
      ) : (
        <Table
          rows={pieces}
          pageSize={12}
          columns={[{ title: 'Equipment', cell: (job) => job.equipment }, { title: 'Line', cell: (job) => job.section }, ...yearColumns]}
        />
      )}
    </Card>
  );
}
