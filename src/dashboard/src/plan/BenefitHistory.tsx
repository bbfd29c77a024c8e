import { Link } from 'react-router';
import { BenefitHistoryDocument, type BenefitHistoryQuery } from '@/api/generated/graphql';
import { useLive } from '@/api/hooks';
import { comparePath } from '@/api/ids';
import { dateTime } from '@/lib/format';
import { INDICES } from '@/lib/indices';
import { useChoice, useRestoration } from '@/lib/url';
import { useLineage } from '@/lineage/context';
import { Card } from '@/ui/Card';
import { Chart, xCategories, yValues } from '@/ui/Chart';
import { Segments } from '@/ui/Fields';
import { Loaded } from '@/ui/Status';
import { Table } from '@/ui/Table';
import { savedHeading, withoutNoise } from './benefits';

type Point = NonNullable<BenefitHistoryQuery['scenario']>['benefitHistory'][number];

const UNPRICED = { eensKwh: 'EENS', saidiHours: 'SAIDI', saifi: 'SAIFI' };
const PRICED = { ...UNPRICED, ecost: 'ECOST' };

export function BenefitHistory() {
  const [restoration] = useRestoration();
  const query = useLive(BenefitHistoryDocument, { id: useLineage().lineage.id, restoration });
  return (
    <Loaded query={query} pick={(data) => data.scenario?.benefitHistory}>
      {(points) => <History points={points} />}
    </Loaded>
  );
}

function History({ points }: { points: Point[] }) {
  const choices = (points.some(({ benefit }) => benefit?.ecost != null) ? PRICED : UNPRICED) as typeof PRICED;
  const [index, setIndex] = useChoice('index', choices, 'eensKwh');
  const title = savedHeading(index);
  const saved = ({ benefit }: Point) => (benefit?.[index] == null ? null : withoutNoise(benefit[index]));
  const versions = points.map(({ networkVersion }) => `v${networkVersion.number}`);
  return (
    <div className="columns wide-first">
      <Card
        title="Benefit over time"
        hint="What the unbuilt part of the plan saves, against each version of the network that it has stood on"
        actions={<Segments label="Index" choices={choices} value={index} onChange={setIndex} />}
      >
        <Chart
          label={`${title} on each version of the network`}
          height={240}
          option={{
            xAxis: xCategories(versions, 'Network version'),
            yAxis: yValues(title),
            series: [{ type: 'line', name: title, data: points.map(saved) }],
          }}
        />
      </Card>
      <Card title="Network versions" hint="Newest first" flush>
        <Table
          rows={points.toReversed()}
          pageSize={4}
          columns={[
            {
              title: 'Network',
              cell: ({ networkVersion: { number, message, createdAt } }) => (
                <>
                  v{number} · {message}
                  <small>{dateTime(createdAt)}</small>
                </>
              ),
            },
            {
              title: 'Scenario',
              cell: ({ networkVersion, scenarioVersion }) => (
                <Link to={comparePath(networkVersion.id, [scenarioVersion.id])}>Compare v{scenarioVersion.number}</Link>
              ),
            },
            { title, value: saved, format: INDICES[index].format },
          ]}
        />
      </Card>
    </div>
  );
}
