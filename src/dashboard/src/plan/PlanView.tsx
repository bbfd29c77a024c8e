import { useState } from 'react';
import { HeadPlanDocument, VersionPlanDocument, WhatIfIndicesDocument, type PlanFragment } from '@/api/generated/graphql';
import { useFixed, useLive } from '@/api/hooks';
import { useCanWrite } from '@/auth/viewer';
import { whole } from '@/lib/format';
import { useRestoration } from '@/lib/url';
import { useLineage } from '@/lineage/context';
import { WithGraph } from '@/map/MapFigure';
import { Card } from '@/ui/Card';
import { RestorationPicker } from '@/ui/RestorationPicker';
import { Caveats, Empty, Loaded, Notice, Spinner } from '@/ui/Status';
import { BenefitHistory } from './BenefitHistory';
import { ItemTable } from './ItemTable';
import { PlanMap, type Move } from './PlanMap';

export default function PlanView() {
  const { lineage, version, isHead, hasNetwork } = useLineage();
  const [restoration] = useRestoration();
  const basis = useFixed(WhatIfIndicesDocument, hasNetwork ? { version: version.id, changes: [], restoration } : null);

  // Only the head's items can be in conflict, and that changes with the network.
  const ofHead = useLive(HeadPlanDocument, isHead ? { id: lineage.id } : null);
  const ofVersion = useFixed(VersionPlanDocument, isHead ? null : { version: version.id });
  return (
    <div className="page">
      {isHead ? (
        <Loaded query={ofHead} pick={(data) => data.scenario}>
          {({ head, plan }) => (head.id === version.id ? <Items key={version.id} plan={plan} /> : <Spinner />)}
        </Loaded>
      ) : (
        <Loaded query={ofVersion} pick={(data) => data.scenarioVersion?.plan}>
          {(plan) => <Items key={version.id} plan={plan} />}
        </Loaded>
      )}
      {hasNetwork && <BenefitHistory />}
      <Caveats {...basis.data?.data.version?.whatIf.reliability} folded />
    </div>
  );
}

function Items({ plan: { items, itemCount } }: { plan: PlanFragment }) {
  const { lineage, version, isHead, hasNetwork } = useLineage();
  const canMove = useCanWrite() && isHead && hasNetwork && !lineage.archived;
  const [currentId, setCurrentId] = useState<string>();
  const [move, setMove] = useState<Move>();
  if (itemCount === 0) return <Empty title="Nothing is planned yet">Commit a change on the map, or apply a study’s plan.</Empty>;

  return (
    <div className="columns wide-first">
      <Card title="Items" hint="Each with what it saves a year, beside all the others" actions={hasNetwork && <RestorationPicker />} flush>
        {itemCount > items.length && (
          <Notice>
            The first {whole(items.length)} of {whole(itemCount)} items.
          </Notice>
        )}
        <ItemTable
          items={items}
          currentId={currentId}
          onShow={(item) => {
            setCurrentId(item.id);
            setMove(undefined);
          }}
          onMove={
            canMove
              ? (started) => {
                  setCurrentId(started.item.id);
                  setMove(started);
                }
              : undefined
          }
        />
      </Card>
      {hasNetwork && (
        <WithGraph version={version.id}>
          {(graph) => (
            <PlanMap
              graph={graph}
              items={items}
              currentId={currentId}
              onCurrent={setCurrentId}
              move={move}
              onMoveEnd={() => setMove(undefined)}
            />
          )}
        </WithGraph>
      )}
    </div>
  );
}
