import { Link } from 'react-router';
import { mutate } from '@/api/client';
import { ForgetStudyDocument, StudiesDocument } from '@/api/generated/graphql';
import { useLive } from '@/api/hooks';
import { lineageOf } from '@/api/ids';
import { useCanWrite } from '@/auth/viewer';
import { dateTime, plain } from '@/lib/format';
import { useLineage } from '@/lineage/context';
import { describeOutcome, describeStudy } from '@/runs/describe';
import { RunStatusBadge } from '@/runs/RunStatusBadge';
import { Card } from '@/ui/Card';
import { FormButton } from '@/ui/Dialog';
import { ImportBadge } from '@/ui/ImportNotes';
import { Empty, Loaded } from '@/ui/Status';
import { Table } from '@/ui/Table';
import { SWEEP_PARAMETERS } from './definition';
import { STUDIES } from './kinds';

export default function StudiesView() {
  const { lineage, pathTo } = useLineage();
  const query = useLive(StudiesDocument, { id: lineage.id });
  const sweeps = query.data?.data.sweeps?.nodes?.filter((sweep) => lineageOf(sweep.scenarioVersion.id) === lineage.id) ?? [];
  const saved = query.data?.data.scenario?.savedStudies ?? [];

  return (
    <div className="page">
      {useCanWrite() && <StudyChoices />}
      <Card title="Runs" flush>
        <Loaded query={query} pick={(data) => data.scenario?.runs?.nodes}>
          {(runs) =>
            runs.length === 0 ? (
              <Empty title="No runs yet">A run’s plan changes nothing until you apply it.</Empty>
            ) : (
              <Table
                rows={runs.toReversed()}
                pageSize={10}
                columns={[
                  {
                    title: 'Study',
                    cell: ({ id, study }) => (
                      <>
                        <Link to={pathTo(`studies/runs/${id}`)}>{describeStudy(study).title}</Link>
                        <small>{describeStudy(study).settings}</small>
                      </>
                    ),
                  },
                  { title: 'Status', cell: ({ status }) => <RunStatusBadge status={status} /> },
                  {
                    title: 'Result',
                    cell: (run) => (
                      <>
                        {describeOutcome(run)} <ImportBadge warnings={run.importNotes.warnings} />
                      </>
                    ),
                  },
                  {
                    title: 'Version',
                    cell: (run) => (
                      <>
                        v{run.scenarioVersion.number}
                        {run.variation.length > 0 && (
                          <small>
                            with {run.variation[0]}
                            {run.variation.length > 1 && ', and more'}
                          </small>
                        )}
                        {run.outdated && <small>since changed</small>}
                      </>
                    ),
                  },
                  {
                    title: 'Started',
                    cell: (run) => (
                      <>
                        {dateTime(run.createdAt)}
                        <small>{run.author}</small>
                      </>
                    ),
                  },
                ]}
              />
            )
          }
        </Loaded>
      </Card>
      {sweeps.length > 0 && (
        <Card title="Sweeps" flush>
          <Table
            rows={sweeps.toReversed()}
            columns={[
              {
                title: 'Parameter',
                cell: ({ id, parameter }) => <Link to={pathTo(`studies/sweeps/${id}`)}>{SWEEP_PARAMETERS[parameter]}</Link>,
              },
              { title: 'Values', cell: ({ points }) => points.map(({ value }) => plain(value)).join('; ') },
              { title: 'Version', cell: (sweep) => `v${sweep.scenarioVersion.number}` },
              { title: 'Started', cell: (sweep) => dateTime(sweep.createdAt) },
            ]}
          />
        </Card>
      )}
      {saved.length > 0 && (
        <Card
          title="Saved studies"
          hint={
            lineage.following
              ? 'They run again whenever the scenario follows new data'
              : 'They run again by themselves only if the scenario follows its data: see Settings'
          }
          flush
        >
          <Table
            rows={saved}
            columns={[
              { title: 'Name', cell: ({ name, lastRun }) => <Link to={pathTo(`studies/runs/${lastRun.id}`)}>{name}</Link> },
              {
                title: 'Last run',
                cell: ({ lastRun }) => (
                  <>
                    <RunStatusBadge status={lastRun.status} /> {dateTime(lastRun.createdAt)}
                  </>
                ),
              },
              {
                title: '',
                cell: ({ name }) => (
                  <FormButton
                    label="Forget…"
                    title={`Forget ${name}`}
                    submit="Forget"
                    perform={() => mutate(ForgetStudyDocument, { input: { scenarioId: lineage.id, name } })}
                  >
                    <p>It will not run again. Its runs stay.</p>
                  </FormButton>
                ),
              },
            ]}
          />
        </Card>
      )}
    </div>
  );
}

function StudyChoices() {
  const { pathTo, hasNetwork, hasPortfolio } = useLineage();
  return (
    <nav className="study-choices" aria-label="Start a study">
      {Object.values(STUDIES).map(({ name, title, form }) => {
        if (!form) return null;
        const { question, needs, icon: Icon } = form;
        const possible = needs === 'network' ? hasNetwork : hasPortfolio;
        const content = (
          <>
            <Icon size={22} strokeWidth={1.75} />
            <h3>{title}</h3>
            <p className="muted">{possible ? question : `Needs a scenario with a ${needs}.`}</p>
          </>
        );
        return possible ? (
          <Link key={name} className="card study-choice" to={pathTo(`studies/new/${name}`)}>
            {content}
          </Link>
        ) : (
          <div key={name} className="card study-choice">
            {content}
          </div>
        );
      })}
    </nav>
  );
}
