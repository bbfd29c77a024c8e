import { Crosshair } from 'lucide-react';
import type { CalibrationDetailsFragment, MajorEventChoice } from '@/api/generated/graphql';
import { ABSENT, amount, decimals, whole } from '@/lib/format';
import { heading, INDICES, RESTORATION } from '@/lib/indices';
import { ApplyCalibrationButton } from '@/outages/ApplyCalibrationButton';
import { LeftOutCard } from '@/outages/LeftOutCard';
import { RULES } from '@/outages/rules';
import { Card } from '@/ui/Card';
import { Chart, yValues } from '@/ui/Chart';
import { SelectField, TextField } from '@/ui/Fields';
import { Stat } from '@/ui/Figures';
import { Caveats } from '@/ui/Status';
import { Table } from '@/ui/Table';
import { defineStudy, restoring, type ResultProps } from '../definition';

const MAJOR_EVENTS: Record<MajorEventChoice, string> = { INCLUDE: 'Include', EXCLUDE: 'Exclude' };
const FITTED = ['saifi', 'saidiHours'] as const;
const MOST_FEEDERS = 12;
const factor = decimals(2);

export const calibration = defineStudy({
  name: 'calibration',
  resultType: 'CalibrationResult',
  title: 'Calibration',
  form: {
    question: 'Which failure rates and repair times give the network’s outage record?',
    icon: Crosshair,
    needs: 'network',
    searches: false,
    sweeps: () => ({}),
    Fields: () => (
      <div className="fields">
        <TextField label="From" name="from" type="date" hint="The record’s first day by default" />
        <TextField label="To" name="to" type="date" hint="Its last by default" />
        <SelectField label="Rules" name="rules" choices={RULES} />
        <SelectField label="Major event days" name="majorEvents" choices={MAJOR_EVENTS} />
        <SelectField label="Restoration" name="restoration" choices={RESTORATION} />
      </div>
    ),
    read: (values) => ({
      calibration: {
        from: values.text('from'),
        to: values.text('to'),
        rules: values.choice('rules', RULES),
        majorEvents: values.choice('majorEvents', MAJOR_EVENTS),
        restoration: values.choice('restoration', RESTORATION),
      },
    }),
  },
  describe: ({ rules, from, to, majorEvents, restoration }) => [
    RULES[rules],
    from !== null && `from ${from}`,
    to !== null && `to ${to}`,
    majorEvents === 'EXCLUDE' && 'without major event days',
    restoring(restoration),
  ],
  outcome: ({ system }) => ({ measure: INDICES.saidiHours, value: system.after.saidiHours ?? 0 }),
  Result: CalibrationView,
  geographic: false,
  plan: null,
});

function CalibrationView({ result, run }: ResultProps<CalibrationDetailsFragment>) {
  const { system, heldOut } = result;
  const range = (ends: { p05: number; p95: number } | null) => (ends ? `${factor(ends.p05)} to ${factor(ends.p95)}` : ABSENT);
  return (
    <>
      <div className="row spread">
        <span className="muted">
          Unplanned interruptions a year, {result.from ? `from ${result.from} to ${result.to ?? ''}` : 'as the buses record them'}
        </span>
        <ApplyCalibrationButton run={run} />
      </div>
      <div className="stats">
        {FITTED.flatMap((name) => [
          <Stat key={name} label={`Recorded ${INDICES[name].label}`} value={amount(system.recorded?.[name])} unit={INDICES[name].unit}>
            {amount(system.outside?.[name])} of it outside the model
          </Stat>,
          <Stat
            key={`${name}-after`}
            label={`Modelled ${INDICES[name].label}`}
            value={amount(system.after[name])}
            unit={INDICES[name].unit}
          >
            {amount(system.before[name])} before
          </Stat>,
        ])}
      </div>
      <Caveats assumptions={result.assumptions} warnings={result.warnings} />
      <div className="columns">
        {FITTED.map((name) => (
          <Comparison key={name} name={name} feeders={result.feeders} />
        ))}
      </div>
      <Card
        title="Feeders"
        hint="Each range holds the true factor with a chance of 90%. “After” includes the share outside the model."
        flush
      >
        <Table
          rows={result.feeders}
          columns={[
            { title: 'Feeder', cell: ({ id }) => id },
            { title: 'Faults', value: ({ faults }) => faults, format: whole },
            { title: 'Rate factor', value: ({ rateFactor }) => rateFactor, format: factor },
            { title: 'Range', figures: true, cell: ({ rateFactorRange }) => range(rateFactorRange) },
            { title: 'Repair factor', value: ({ repairFactor }) => repairFactor, format: factor },
            { title: 'Range', figures: true, cell: ({ repairFactorRange }) => range(repairFactorRange) },
            { title: 'SAIFI recorded', value: ({ recorded }) => recorded?.saifi, format: amount },
            { title: 'SAIFI after', value: ({ afterWithOutside }) => afterWithOutside.saifi, format: amount },
            { title: 'SAIDI recorded (h)', value: ({ recorded }) => recorded?.saidiHours, format: amount },
            { title: 'SAIDI after (h)', value: ({ afterWithOutside }) => afterWithOutside.saidiHours, format: amount },
          ]}
        />
      </Card>
      <div className="columns">
        {heldOut && (
          <Card title="Held out" hint={`The feeders’ error from ${heldOut.from} to ${heldOut.to}, predicted from the days before`} flush>
            <Table
              rows={[
                { name: 'Calibrated', ...heldOut.calibratedError },
                { name: 'Uncalibrated', ...heldOut.uncalibratedError },
                { name: 'One factor for the system', ...heldOut.systemWideError },
                { name: 'Each feeder repeats its record', ...heldOut.unshrunkError },
              ]}
              columns={[
                { title: 'Prediction', cell: ({ name }) => name },
                { title: 'SAIFI', value: ({ saifi }) => saifi, format: amount },
                { title: 'SAIDI (h)', value: ({ saidiHours }) => saidiHours, format: amount },
              ]}
            />
          </Card>
        )}
        <LeftOutCard title="Outside the model" hint="No switch removes these" rows={result.outside} />
        <LeftOutCard title="Not placed" hint="If they are of this network, the factors are too low" rows={result.unplaced} />
        <LeftOutCard title="Left out" rows={result.leftOut} />
      </div>
    </>
  );
}

function Comparison({ name, feeders }: { name: (typeof FITTED)[number]; feeders: CalibrationDetailsFragment['feeders'] }) {
  const worst = feeders.toSorted((a, b) => (b.recorded?.[name] ?? 0) - (a.recorded?.[name] ?? 0)).slice(0, MOST_FEEDERS);
  return (
    <Card
      title={`${INDICES[name].label}, recorded against modelled`}
      hint={feeders.length > MOST_FEEDERS && `The worst ${MOST_FEEDERS} of ${feeders.length}`}
    >
      <Chart
        label={`${INDICES[name].label} of each feeder: recorded, before and after calibration`}
        legend
        option={{
          xAxis: { type: 'category', data: worst.map(({ id }) => id), axisLabel: { interval: 0, rotate: 40, hideOverlap: false } },
          yAxis: yValues(heading(INDICES[name])),
          series: [
            { name: 'Recorded', type: 'bar', data: worst.map(({ recorded }) => recorded?.[name] ?? null) },
            { name: 'Before', type: 'bar', data: worst.map(({ before }) => before[name]) },
            { name: 'After, with the share outside', type: 'bar', data: worst.map(({ afterWithOutside }) => afterWithOutside[name]) },
          ],
        }}
      />
    </Card>
  );
}
