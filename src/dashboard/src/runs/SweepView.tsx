import { Link, useParams } from 'react-router';
import { mutate } from '@/api/client';
import { CancelRunDocument, SweepDocument, type SweepQuery } from '@/api/generated/graphql';
import { useAction, useLive } from '@/api/hooks';
import { useCanWrite } from '@/auth/viewer';
import { plain } from '@/lib/format';
import { heading } from '@/lib/indices';
import { useLineage } from '@/lineage/context';
import { SWEEP_PARAMETERS } from '@/studies/definition';
import { Card } from '@/ui/Card';
import { Chart, xValues, yValues } from '@/ui/Chart';
import { WithImportNotes } from '@/ui/ImportNotes';
import { Empty, ErrorNotice, Loaded } from '@/ui/Status';
import { Table } from '@/ui/Table';
import { describeOutcome, describeStudy, isActive, outcomeOf } from './describe';
import { RunStatusBadge } from './RunStatusBadge';

export default function SweepView() {
  const { sweepId = '' } = useParams();
  const query = useLive(SweepDocument, { id: sweepId });
  return (
    <div className="page">
      <Loaded query={query} pick={(data) => data.sweep} missing="There is no such sweep">
        {(sweep) => (
          <WithImportNotes notes={sweep.importNotes}>
            <Sweep {...sweep} />
          </WithImportNotes>
        )}
      </Loaded>
    </div>
  );
}

function Sweep({ parameter, points, scenarioVersion }: NonNullable<SweepQuery['sweep']>) {
  const { pathTo } = useLineage();
  const name = SWEEP_PARAMETERS[parameter];
  const sorted = points.toSorted((a, b) => a.value - b.value);
  const finished = sorted.flatMap(({ value, run }) => {
    const outcome = run.status === 'SUCCEEDED' && outcomeOf(run);
    return outcome ? [{ at: value, ...outcome }] : [];
  });
  const measure = finished[0]?.measure;
  const active = points.filter(({ run }) => isActive(run.status));
  const cancelling = useAction(() => Promise.all(active.map(({ run }) => mutate(CancelRunDocument, { input: { runId: run.id } }))));
  const canWrite = useCanWrite();

  return (
    <div className="columns top">
      <Card
        title={`Sweep: ${name.toLowerCase()}`}
        hint={points[0] && `${describeStudy(points[0].run.study).title}, on version ${scenarioVersion.number}`}
      >
        {measure ? (
          <Chart
            label={`${measure.label} against ${name}`}
            height={360}
            option={{
              xAxis: xValues(name),
              yAxis: yValues(heading(measure), { scale: true }),
              series: {
                name: measure.label,
                type: 'line',
                data: finished.map(({ at, value }) => [at, measure.unit === '%' ? value * 100 : value]),
              },
            }}
          />
        ) : (
          <Empty title="No run has succeeded yet" />
        )}
      </Card>
      <Card
        title="Runs"
        flush
        actions={
          canWrite &&
          active.length > 0 && (
            <button type="button" onClick={() => cancelling.mutate()}>
              Cancel the rest
            </button>
          )
        }
      >
        <ErrorNotice error={cancelling.error} />
        <Table
          rows={sorted}
          columns={[
            { title: name, cell: ({ value, run }) => <Link to={pathTo(`studies/runs/${run.id}`)}>{plain(value)}</Link> },
            { title: 'Status', cell: ({ run }) => <RunStatusBadge status={run.status} /> },
            { title: 'Result', cell: ({ run }) => run.error?.message ?? describeOutcome(run) },
          ]}
        />
      </Card>
    </div>
  );
}
