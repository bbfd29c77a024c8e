import { GitMerge, GitPullRequestArrow } from 'lucide-react';
import { useState } from 'react';
import { mutate } from '@/api/client';
import { MergeScenarioDocument, RebaseScenarioDocument, type StandingFragment } from '@/api/generated/graphql';
import { lineageOf, numberOf } from '@/api/ids';
import { useQueryString } from '@/lib/url';
import type { Lineage } from '@/lineage/context';
import { useCatalogue } from '@/lineage/useCatalogue';
import { useNetworkPin } from '@/lineage/useNetworkPin';
import { DialogButton } from '@/ui/Dialog';
import { SelectField } from '@/ui/Fields';
import { ListNotice } from '@/ui/Status';
import { ConflictDialog } from './ConflictDialog';

interface RebaseProps {
  lineage: Lineage;
  standing: StandingFragment;
}

export function RebaseButton(props: RebaseProps) {
  return (
    <DialogButton label="Rebase…" icon={<GitPullRequestArrow size={15} />} primary>
      {(close) => <RebaseDialog {...props} onClose={close} />}
    </DialogButton>
  );
}

export function MergeButton({ lineage }: { lineage: Lineage }) {
  return (
    <DialogButton label="Merge…" icon={<GitMerge size={15} />}>
      {(close) => <MergeDialog lineage={lineage} onClose={close} />}
    </DialogButton>
  );
}

// Both dialogs keep the versions that they opened with, so that choices are never applied to versions that the user has not seen.

function RebaseDialog({ onClose, ...latest }: RebaseProps & { onClose: () => void }) {
  const [{ lineage, standing }] = useState(latest);
  const { nameOf } = useCatalogue();
  const [, editUrl] = useQueryString();
  const onto = {
    ontoNetworkVersionId: standing.networkVersionsBehind > 0 ? standing.latestNetworkVersionId : null,
    ontoPortfolioVersionId: standing.portfolioVersionsBehind > 0 ? standing.latestPortfolioVersionId : null,
  };
  return (
    <ConflictDialog
      title="Rebase"
      submit="Rebase"
      network={standing.latestNetworkVersionId ?? undefined}
      known={standing.conflicts}
      onClose={onClose}
      perform={async (resolutions) => {
        await mutate(RebaseScenarioDocument, {
          input: { scenarioId: lineage.id, expectedVersionId: lineage.head.id, resolutions, ...onto },
        });
        editUrl({ v: null });
      }}
    >
      <p>
        This adds a version that carries the scenario’s changes onto{' '}
        {Object.values(onto)
          .filter((id) => id !== null)
          .map(nameOf)
          .join(' and ')}
        .
      </p>
      <ListNotice tone="warning" title="It moves past a flagged export." sentences={standing.waitsFor} />
    </ConflictDialog>
  );
}

function MergeDialog({ lineage, onClose }: { lineage: Lineage; onClose: () => void }) {
  const [expectedVersionId] = useState(lineage.head.id);
  const [, editUrl] = useQueryString();
  const [from, setFrom] = useState<string>();
  const [network] = [useNetworkPin(expectedVersionId), useNetworkPin(from)]
    .filter((pin) => pin !== undefined)
    .sort((a, b) => numberOf(b) - numberOf(a));
  const others = Object.entries(useCatalogue().choices('scenarios')).filter(([id]) => lineageOf(id) !== lineage.id);
  return (
    <ConflictDialog
      title={`Merge into ${lineage.name}`}
      submit="Merge"
      network={network}
      onClose={onClose}
      perform={async (resolutions, values) => {
        await mutate(MergeScenarioDocument, {
          input: { scenarioId: lineage.id, expectedVersionId, fromVersionId: values.required('from'), resolutions },
        });
        editUrl({ v: null });
      }}
    >
      <SelectField
        label="Bring in the changes of"
        name="from"
        none="Choose a scenario"
        required
        choices={Object.fromEntries(others)}
        onChange={setFrom}
      />
    </ConflictDialog>
  );
}
