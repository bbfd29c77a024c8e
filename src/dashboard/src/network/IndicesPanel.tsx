import { WhatIfIndicesDocument } from '@/api/generated/graphql';
import { useFixed } from '@/api/hooks';
import { MAIN_INDICES } from '@/lib/indices';
import { useRestoration } from '@/lib/url';
import { WhatIfLimits } from '@/lineage/BrokenLimits';
import { IndexStats } from '@/ui/Figures';
import { RestorationPicker } from '@/ui/RestorationPicker';
import { Caveats, Loaded } from '@/ui/Status';
import { CommitButton } from './CommitButton';
import { describeEdit, encodeEdit } from './edits';
import { Panel, RemoveButton } from './Panel';
import type { WhatIf } from './useWhatIf';

/** The system's indices and, while there are unsaved changes, what those do to them. */
export function IndicesPanel({ whatIf }: { whatIf: WhatIf }) {
  const { edits, subject } = whatIf;
  const [restoration] = useRestoration();
  const saved = useFixed(WhatIfIndicesDocument, { version: subject.version, changes: [], restoration });
  const edited = useFixed(WhatIfIndicesDocument, { ...subject, restoration });
  const trying = edits.length > 0;
  const before = (trying && saved.data?.data.version?.whatIf.reliability) || undefined;

  return (
    <Panel title={trying ? 'What if' : 'Reliability'} className={trying ? 'what-if' : ''} aside={<RestorationPicker />}>
      <Loaded query={edited} pick={(data) => data.version?.whatIf.reliability} missing="No indices">
        {(indices) => (
          <>
            <div className="stats" aria-live="polite">
              <IndexStats names={MAIN_INDICES} values={indices} before={before} />
            </div>
            <Caveats {...indices} folded />
          </>
        )}
      </Loaded>
      {trying && (
        <>
          <WhatIfLimits subject={subject} />
          <ul className="plain-list">
            {edits.map((edit) => (
              <li key={encodeEdit(edit)}>
                {describeEdit(edit)}
                <RemoveButton label={`Undo: ${describeEdit(edit)}`} onClick={() => whatIf.remove(edit)} />
              </li>
            ))}
          </ul>
          <div className="row">
            <CommitButton whatIf={whatIf} />
            <button type="button" onClick={whatIf.clear}>
              Discard
            </button>
          </div>
        </>
      )}
    </Panel>
  );
}
