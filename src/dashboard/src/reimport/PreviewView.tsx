import { useNavigate } from 'react-router';
import { mutate } from '@/api/client';
import { ReimportNetworkDocument, type MatchCorrectionInput } from '@/api/generated/graphql';
import { useAction } from '@/api/hooks';
import { numberOf } from '@/api/ids';
import { counted } from '@/lib/format';
import { useLineage } from '@/lineage/context';
import { Card } from '@/ui/Card';
import { FormButton } from '@/ui/Dialog';
import { CheckField, TextField } from '@/ui/Fields';
import { WithImportNotes } from '@/ui/ImportNotes';
import { Caveats, Empty, ErrorNotice, ListNotice, Notice } from '@/ui/Status';
import { draftStore, redraft, type Draft } from './draft';
import { MatchReview } from './MatchReview';
import { FeederMovements, SystemMovement } from './Movements';
import { Outlooks } from './Outlooks';

export default function PreviewView() {
  const { lineage } = useLineage();
  const draft = draftStore.useValue();
  return (
    <div className="page">
      {draft?.input.networkId === lineage.id ? (
        <Review draft={draft} />
      ) : (
        <Empty title="No export is waiting">Choose “Import again…” to see what one would change.</Empty>
      )}
    </div>
  );
}

function Review({ draft }: { draft: Draft }) {
  const { lineage } = useLineage();
  const navigate = useNavigate();
  const { input, preview } = draft;
  const correct = (corrections: MatchCorrectionInput[]) => redraft({ ...draft, input: { ...input, corrections } });
  const again = useAction(correct);
  const leave = async () => {
    await navigate(`/networks/${lineage.id}/history`);
    draftStore.set(undefined);
  };

  return (
    <>
      <header className="page-header">
        <div>
          <h2 className="section-title">What this export would change</h2>
          <p className="muted">
            {input.files.map((file) => file.name).join(', ')}, against version {numberOf(preview.headVersionId)}. Nothing is saved yet.
          </p>
        </div>
        <div className="row">
          {again.isPending && <span className="spinner" role="status" aria-label="Updating the preview" />}
          <button type="button" onClick={() => void leave()}>
            Discard
          </button>
          {!again.isPending && <SaveButton draft={draft} onDone={leave} />}
        </div>
      </header>
      {preview.headVersionId !== lineage.head.id && (
        <Notice
          tone="warning"
          action={
            <button type="button" onClick={() => again.mutate([])}>
              Preview again
            </button>
          }
        >
          The network has gained a version since this preview. A new preview starts without your corrections, as ids may have changed.
        </Notice>
      )}
      <ErrorNotice error={again.error} />
      <ListNotice tone="error" title="Check that this is the right export." sentences={preview.concerns} />
      <ListNotice title="The export lacks some data, which is kept from the last version." sentences={preview.kept} />
      <WithImportNotes notes={preview.report}>
        <SystemMovement movement={preview.system} />
        <Caveats assumptions={preview.report.assumptions} folded />
      </WithImportNotes>
      {preview.scenarios.length > 0 && <Outlooks scenarios={preview.scenarios} />}
      <MatchReview
        version={preview.headVersionId}
        matches={preview.correspondence.matches}
        corrections={input.corrections}
        onCorrect={correct}
        onWithdraw={again.mutate}
      />
      <Card
        title="Feeders"
        hint="With the export, and the change from the last version; the greatest first. Restoration is by any path"
        flush
      >
        <FeederMovements feeders={preview.feeders} />
      </Card>
    </>
  );
}

function SaveButton({ draft: { input, message, preview }, onDone }: { draft: Draft; onDone: () => unknown }) {
  const doubts = preview.correspondence.matches.filter((match) => match.outcome === 'IN_DOUBT').length;
  return (
    <FormButton
      label="Save…"
      primary
      title={`Save as version ${numberOf(preview.headVersionId) + 1}`}
      submit="Save"
      perform={(values) =>
        mutate(ReimportNetworkDocument, {
          input: { ...input, expectedVersionId: preview.headVersionId, message: values.text('message'), accept: values.flag('accept') },
        })
      }
      onDone={onDone}
    >
      <TextField label="Message" name="message" placeholder="What is new in this export" defaultValue={message} />
      {doubts > 0 && (
        <Notice tone="warning">Left in doubt: {counted(doubts, 'element')}. A plan that touches one will ask a person.</Notice>
      )}
      {preview.concerns.length > 0 && (
        <>
          <ListNotice tone="warning" title="Following scenarios will wait until someone accepts it." sentences={preview.concerns} />
          <CheckField label="The export is right: accept it now" name="accept" />
        </>
      )}
    </FormButton>
  );
}
