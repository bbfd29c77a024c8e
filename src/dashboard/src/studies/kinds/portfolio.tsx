import { Coins } from 'lucide-react';
import { PortfolioDocument, type PortfolioDetailsFragment, type PortfolioMethod } from '@/api/generated/graphql';
import { useFixed } from '@/api/hooks';
import { sum } from '@/lib/arrays';
import { amount, counted, whole } from '@/lib/format';
import { PlanCharts, PlanStats } from '@/portfolio/PlanCharts';
import { Proof } from '@/runs/Proof';
import { Card } from '@/ui/Card';
import { Chart, xValues, yearNames, yValues } from '@/ui/Chart';
import { NumberField, SelectField, TextField } from '@/ui/Fields';
import { Change, Stat } from '@/ui/Figures';
import { Caveats } from '@/ui/Status';
import { Table } from '@/ui/Table';
import { defineStudy, unitless, type ResultProps } from '../definition';

const METHODS: Record<PortfolioMethod, string> = {
  AUTO: 'Automatic',
  EXACT: 'Branch and cut',
  GALP: 'Greedy (GALP)',
  TSLP: 'Tabu search (TSLP)',
  TSLP_RANDOM: 'Tabu search, random neighbours',
};

export const portfolio = defineStudy({
  name: 'portfolio',
  resultType: 'PortfolioPlan',
  title: 'Loss reduction',
  form: {
    question: 'Which actions earn most within the budgets and goals?',
    icon: Coins,
    needs: 'portfolio',
    searches: true,
    sweeps: () => ({ BUDGET_FACTOR: true }),
    Fields: () => (
      <div className="fields">
        <TextField
          label="Other budget factors"
          name="budgetFactors"
          placeholder="None"
          hint="For a curve of NPV against budget: 0.8 1 1.2"
        />
        <TextField label="Resource that they scale" name="budgetResource" placeholder="All" />
        <NumberField
          label="Years already carried out"
          name="completedYears"
          step={1}
          placeholder="0"
          hint="Their planned counts are kept"
        />
        <SelectField label="Method" name="method" choices={METHODS} />
      </div>
    ),
    read: (values) => ({
      portfolio: {
        budgetFactors: values.numbers('budgetFactors'),
        budgetResource: values.text('budgetResource'),
        completedYears: values.number('completedYears'),
        method: values.choice('method', METHODS),
      },
    }),
  },
  describe: ({ completedYears }) => ['Greatest NPV', completedYears > 0 && `${counted(completedYears, 'year')} carried out`],
  outcome: ({ npv, optimal }) => ({ measure: unitless('NPV'), value: npv, proof: optimal && 'optimal' }),
  Result: PortfolioResult,
  geographic: false,
  plan: { shownIn: 'portfolio' },
});

const NPV = { label: 'NPV', unit: '', format: amount, higherIsBetter: true };

function PortfolioResult({ result: plan, run }: ResultProps<PortfolioDetailsFragment>) {
  const version = run.scenarioVersion.id;
  const actions = useFixed(PortfolioDocument, { version }).data?.data.version?.portfolioModel?.actions;
  const names = new Map(actions?.map(({ id, name }) => [id, name]));
  const funded = plan.actions.filter(({ counts }) => sum(counts) > 0);
  const { planned } = plan;

  return (
    <>
      <div className="stats">
        <Stat label="NPV" value={amount(plan.npv)}>
          {planned?.feasible ? (
            <>
              <Change measure={NPV} delta={plan.npv - planned.npv} before={planned.npv} /> on the plan in hand
            </>
          ) : (
            'Net present value'
          )}
        </Stat>
        <PlanStats years={plan.cashYears} />
        <Stat label="Actions funded" value={whole(funded.length)} unit={`of ${whole(plan.actions.length)}`} />
        <Proof plan={plan} format={amount} />
      </div>
      <Caveats warnings={plan.warnings} />
      <PlanCharts years={plan.cashYears} />
      <div className="columns top">
        <Card title="The plan" hint="How often each funded action runs" flush>
          <Table
            rows={funded}
            pageSize={10}
            columns={[
              { title: 'Action', cell: ({ action }) => names.get(action) ?? action },
              ...yearNames(plan.cashYears).map((name, year) => ({
                title: name,
                value: ({ counts }: (typeof funded)[number]) => counts[year],
                format: whole,
              })),
            ]}
          />
        </Card>
        <div className="stack">
          {plan.budgetCurve.length > 0 && (
            <Card title="NPV against budget" hint="The best plan found with the budgets scaled">
              <Chart
                label="NPV against the budget factor"
                height={220}
                option={{
                  xAxis: xValues('Budget factor'),
                  yAxis: yValues('NPV', { scale: true }),
                  series: { name: 'NPV', type: 'line', data: plan.budgetCurve.map(({ factor, npv }) => [factor, npv]) },
                }}
              />
            </Card>
          )}
          {plan.binding.length > 0 && (
            <Card
              title="What holds it back"
              hint="The NPV that one more unit would add if counts could be fractions: a guide, not a promise"
              flush
            >
              <Table
                rows={plan.binding}
                pageSize={8}
                columns={[
                  { title: 'Constraint', cell: (row) => row.description },
                  { title: 'LP price', value: (row) => row.lpPrice, format: amount },
                ]}
              />
            </Card>
          )}
        </div>
      </div>
    </>
  );
}
