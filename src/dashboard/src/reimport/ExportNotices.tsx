import { Link, useNavigate } from 'react-router';
import { mutate } from '@/api/client';
import { AcceptNetworkVersionDocument, MatchesDocument, RevertNetworkDocument } from '@/api/generated/graphql';
import { useFixed } from '@/api/hooks';
import { lineageOf, numberOf } from '@/api/ids';
import type { Lineage, LineageContext } from '@/lineage/context';
import { Card } from '@/ui/Card';
import { FormButton } from '@/ui/Dialog';
import { ListNotice, Loaded } from '@/ui/Status';
import { MatchTable } from './MatchTable';

function AcceptButton({ versionId }: { versionId: string }) {
  return (
    <FormButton
      label="Accept…"
      title={`Accept the network up to version ${numberOf(versionId)}`}
      submit="Accept"
      perform={() => mutate(AcceptNetworkVersionDocument, { input: { versionId } })}
    >
      <p>This says that the export is right. Every following scenario then moves onto it, where that is clean.</p>
    </FormButton>
  );
}

export function RevertNetworkButton({ label, network, toVersionId }: { label: string; network: Lineage; toVersionId: string }) {
  const navigate = useNavigate();
  const number = numberOf(toVersionId);
  return (
    <FormButton
      label={label}
      title={`Revert the network to version ${number}`}
      submit="Revert"
      perform={() => mutate(RevertNetworkDocument, { input: { networkId: network.id, expectedVersionId: network.head.id, toVersionId } })}
      onDone={() => navigate(`/networks/${network.id}/history`)}
    >
      <p>
        This adds a version with the content and the ids of version {number}, and following scenarios move onto it. The versions in between
        stay in the history.
      </p>
    </FormButton>
  );
}

/** That the network's version is a flagged export, or that the scenario stands before one. */
export function FlagNotice({ context: { lineage, version } }: { context: LineageContext }) {
  if (version.__typename === 'NetworkVersion' && version.awaitsAcceptance) {
    return (
      <ListNotice
        tone="error"
        title="This export is flagged. Following scenarios do not move onto it until it is accepted."
        sentences={version.concerns}
      >
        <AcceptButton versionId={version.id} />
        {version.parentId && <RevertNetworkButton label="Revert…" network={lineage} toVersionId={version.parentId} />}
      </ListNotice>
    );
  }
  const latest = lineage.standing?.latestNetworkVersionId;
  if (!lineage.standing || !latest) return null;
  const title = lineage.following
    ? 'This scenario waits, because a newer export is flagged.'
    : 'A newer export is flagged. Check it before you rebase.';
  return (
    <ListNotice tone="warning" title={title} sentences={lineage.standing.waitsFor}>
      <Link className="button" to={`/networks/${lineageOf(latest)}/history`}>
        Review it
      </Link>
      <AcceptButton versionId={latest} />
    </ListNotice>
  );
}

/** What a saved export kept, and what became of each element. */
export function SavedMatches({ version, kept }: { version: string; kept: string[] }) {
  const query = useFixed(MatchesDocument, { version });
  return (
    <Card title="Matches" hint="What became of the parent’s elements" flush>
      <ListNotice title="The export lacked some data, which was kept." sentences={kept} />
      <Loaded query={query} pick={({ version: found }) => (found && 'correspondence' in found ? found.correspondence.matches : null)}>
        {(matches) => <MatchTable matches={matches} />}
      </Loaded>
    </Card>
  );
}
