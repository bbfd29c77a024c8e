import type { OutageReportFragment, RecordedFragment } from '@/api/generated/graphql';
import { amount, whole } from '@/lib/format';
import { usePalette } from '@/lib/theme';
import { Card } from '@/ui/Card';
import { Chart, xCategories, yValues } from '@/ui/Chart';
import { Stat } from '@/ui/Figures';
import { Caveats } from '@/ui/Status';
import { Table } from '@/ui/Table';
import { LeftOutCard } from './LeftOutCard';

export function RecordedFigures({ report }: { report: OutageReportFragment }) {
  const ordinary = report.withoutMajorEvents;
  return (
    <>
      <div className="stats">
        <Stat label="SAIFI" value={amount(report.saifi)} unit="over the period">
          {amount(ordinary.saifi)} without major event days
        </Stat>
        <Stat label="SAIDI" value={amount(report.saidiHours)} unit="h over the period">
          {amount(ordinary.saidiHours)} without major event days
        </Stat>
        <Stat label="MAIFI" value={amount(report.maifi)} unit="over the period" />
        <Stat label="Major event days" value={whole(report.majorEventDays.length)}>
          {report.majorEventDays.slice(-4).join(', ')}
        </Stat>
      </div>
      <Caveats warnings={report.warnings} />
      {report.saidiHours !== null && <DailySaidi report={report} />}
      <Card title="By year" flush>
        <Table
          rows={report.years}
          columns={[
            { title: 'Year', cell: ({ year }) => year },
            { title: 'Days', value: ({ days }) => days, format: whole },
            { title: 'SAIFI', value: ({ saifi }) => saifi, format: amount },
            { title: 'SAIDI (h)', value: ({ saidiHours }) => saidiHours, format: amount },
            { title: 'SAIFI without major events', value: (year) => year.withoutMajorEvents.saifi, format: amount },
            { title: 'SAIDI without major events (h)', value: (year) => year.withoutMajorEvents.saidiHours, format: amount },
            { title: 'Daily threshold (h)', value: ({ threshold }) => threshold?.saidiHours, format: amount },
          ]}
        />
      </Card>
      <div className="columns">
        <Parts title="Feeders" noun="Feeder" parts={report.feeders} />
        <Parts title="Causes" noun="Cause" parts={report.causes} />
      </div>
      <LeftOutCard title="Left out" rows={report.leftOut} />
    </>
  );
}

function DailySaidi({ report }: { report: OutageReportFragment }) {
  const palette = usePalette();
  const days = report.days.filter(({ saidiHours }) => (saidiHours ?? 0) > 0);
  const thresholds = new Map(report.years.map(({ year, threshold }) => [String(year), threshold?.saidiHours ?? null]));
  const points = (major: boolean) => days.map(({ majorEvent, saidiHours }) => (majorEvent === major ? saidiHours : null));
  return (
    <Card title="Daily SAIDI" hint="Each day with an interruption, on a logarithmic scale">
      <Chart
        label="SAIDI of each day, with the threshold for major event days"
        legend
        option={{
          xAxis: xCategories(days.map(({ day }) => day)),
          yAxis: yValues('Hours', { type: 'log', nameGap: 60 }),
          series: [
            { name: 'Ordinary day', type: 'scatter', symbolSize: 5, data: points(false) },
            { name: 'Major event day', type: 'scatter', symbolSize: 10, color: palette.worse, data: points(true) },
            {
              name: 'Threshold',
              type: 'line',
              step: 'end',
              symbol: 'none',
              color: palette.text,
              data: days.map(({ day }) => thresholds.get(day.slice(0, 4)) ?? null),
            },
          ],
        }}
      />
    </Card>
  );
}

function Parts({ title, noun, parts }: { title: string; noun: string; parts: RecordedFragment[] }) {
  if (parts.length === 0) return null;
  return (
    <Card title={title} hint="What each adds to the system’s indices, the worst first" flush>
      <Table
        rows={parts}
        pageSize={10}
        columns={[
          { title: noun, cell: ({ id }) => id || 'Not given' },
          { title: 'Rows', value: ({ rows }) => rows, format: whole },
          { title: 'Customers off', value: ({ customerInterruptions }) => customerInterruptions, format: whole },
          { title: 'SAIFI', value: ({ saifi }) => saifi, format: amount },
          { title: 'SAIDI (h)', value: ({ saidiHours }) => saidiHours, format: amount },
        ]}
      />
    </Card>
  );
}
