import { Link } from 'react-router';
import { ImportReportDocument } from '@/api/generated/graphql';
import { useFixed } from '@/api/hooks';
import { amount, whole } from '@/lib/format';
import { useLineage } from '@/lineage/context';
import { Card } from '@/ui/Card';
import { Stat } from '@/ui/Figures';
import { Caveats, Loaded } from '@/ui/Status';
import { Repairs } from './Repairs';

export function ReportView() {
  const { version, hasNetwork, pathTo } = useLineage();
  const query = useFixed(ImportReportDocument, { version: version.id });
  return (
    <div className="page">
      <Loaded
        query={query}
        pick={({ version: found }) => (found && 'importReport' in found ? found.importReport : null)}
        missing="This version was made by changes, not from files"
      >
        {({ format, network, portfolio, warnings, assumptions, conversions }) => (
          <>
            <div className="row spread">
              <h2>
                Read as {format}
                {network && !network.radial && ', and not radial'}
              </h2>
              {hasNetwork && (
                <Link className="button" to={pathTo('map')}>
                  Show the map
                </Link>
              )}
            </div>
            {network && (
              <div className="stats">
                <Stat label="Buses" value={whole(network.buses)} />
                <Stat label="Lines" value={whole(network.lines)}>
                  {network.lengthKm > 0 && `${amount(network.lengthKm)} km`}
                </Stat>
                <Stat label="Ties" value={whole(network.ties)} />
                <Stat label="Sources" value={whole(network.sources)} />
                <Stat label="Load" value={amount(network.loadKw)} unit="kW" />
                <Stat label="Customers" value={whole(network.customers)}>
                  With any that are assumed
                </Stat>
                <Stat label="Equipment" value={whole(network.equipment)} />
              </div>
            )}
            {portfolio && (
              <div className="stats">
                <Stat label="Actions" value={whole(portfolio.actions)} />
                <Stat label="Years" value={whole(portfolio.years)} />
                <Stat label="Resources" value={whole(portfolio.resources)} />
                <Stat label="Dependencies" value={whole(portfolio.dependencies)} />
                <Stat label="Budget" value={amount(portfolio.budget)}>
                  Over all years
                </Stat>
                <Stat label="Energy goal" value={amount(portfolio.goal)}>
                  Over all years
                </Stat>
              </div>
            )}
            <Caveats warnings={warnings} />
            {network && <Repairs version={version.id} />}
            <div className="columns">
              <Sentences title="Assumed" hint="Values that the files lack, and that results will rest on" sentences={assumptions} />
              <Sentences title="Converted" hint="Changes of unit or of representation" sentences={conversions} />
            </div>
          </>
        )}
      </Loaded>
    </div>
  );
}

function Sentences({ title, hint, sentences }: { title: string; hint: string; sentences: string[] }) {
  return (
    <Card title={title} hint={hint}>
      {sentences.length === 0 ? (
        <p>Nothing.</p>
      ) : (
        <ul className="sentences">
          {sentences.map((sentence, index) => (
            <li key={index}>{sentence}</li>
          ))}
        </ul>
      )}
    </Card>
  );
}
