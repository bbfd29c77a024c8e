import { useState, type ReactNode } from 'react';
import { ApiError } from '@/api/client';
import type { ConflictFragment, MergeSide, ResolutionInput } from '@/api/generated/graphql';
import type { FormValues } from '@/lib/form';
import { counted } from '@/lib/format';
import { WithGraph } from '@/map/MapFigure';
import { FormDialog } from '@/ui/Dialog';
import { Notice } from '@/ui/Status';
import { ConflictChoices, type Settlement } from './ConflictChoices';
import { ConflictMap } from './ConflictMap';

const keyOf = ({ elementKind, elementId, field }: ConflictFragment) => JSON.stringify([elementKind, elementId, field]);

const conflictsIn = (error: unknown) =>
  error instanceof ApiError && error.failure?.__typename === 'ConflictError' ? error.failure.conflicts : undefined;

interface ConflictDialogProps {
  title: string;
  submit: string;
  /** The network version that the result will stand on, in whose ids the conflicts are. */
  network: string | undefined;
  known?: ConflictFragment[];
  perform: (resolutions: ResolutionInput[], values: FormValues) => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

/** Tries a merge or a rebase, and asks for a choice in each conflict until it goes through. Settling some can bring others to light. */
export function ConflictDialog({ title, submit, network, known = [], perform, onClose, children }: ConflictDialogProps) {
  const [conflicts, setConflicts] = useState(known);
  const [standing, setStanding] = useState(0);
  const [settled, setSettled] = useState<Record<string, Settlement>>({});
  const [currentKey, setCurrentKey] = useState<string>();
  const current = conflicts.find((conflict) => keyOf(conflict) === currentKey) ?? conflicts[0];
  const settle = (conflict: ConflictFragment, settlement: Settlement) => setSettled({ ...settled, [keyOf(conflict)]: settlement });

  const attempt = async (values: FormValues) => {
    const resolutions = conflicts.flatMap((conflict) => {
      const [{ elementKind, elementId, field }, settlement] = [conflict, settled[keyOf(conflict)]];
      return settlement ? [{ elementKind, elementId, field, take: settlement.take, moveTo: settlement.moveTo }] : [];
    });
    try {
      await perform(resolutions, values);
    } catch (error) {
      const found = conflictsIn(error) ?? [];
      setConflicts([...new Map([...conflicts, ...found].map((conflict) => [keyOf(conflict), conflict])).values()]);
      setStanding(resolutions.length > 0 ? found.length : 0);
      if (found[0]) setCurrentKey(keyOf(found[0]));
      throw error;
    }
  };

  // Choices made against one version say nothing about another.
  const forget = () => {
    setConflicts([]);
    setSettled({});
    setStanding(0);
  };
  const offering = (take: MergeSide) =>
    conflicts.filter(({ choices }) => choices.some((choice) => choice.take === take && choice.moveTo === null));
  const takeAll = (take: MergeSide) =>
    setSettled({ ...settled, ...Object.fromEntries(offering(take).map((conflict) => [keyOf(conflict), { take, moveTo: null }])) });

  return (
    <FormDialog
      title={title}
      submit={submit}
      wide={!!current}
      perform={attempt}
      explains={(error) => !!conflictsIn(error)}
      onClose={onClose}
    >
      <div className="stack" onChange={forget}>
        {children}
      </div>
      {current && (
        <>
          <Notice
            tone="warning"
            action={
              conflicts.length > 1 && (
                <>
                  <button type="button" disabled={offering('OURS').length === 0} onClick={() => takeAll('OURS')}>
                    Keep all of ours
                  </button>
                  <button type="button" disabled={offering('THEIRS').length === 0} onClick={() => takeAll('THEIRS')}>
                    Take all of theirs
                  </button>
                </>
              )
            }
          >
            {counted(conflicts.length, 'conflict')}. Nothing is saved until each has a choice.
          </Notice>
          <div className="conflicts">
            <div className="stack">
              {conflicts.map((conflict) => (
                <ConflictChoices
                  key={keyOf(conflict)}
                  name={keyOf(conflict)}
                  conflict={conflict}
                  settlement={settled[keyOf(conflict)]}
                  isCurrent={conflict === current}
                  onFocus={() => setCurrentKey(keyOf(conflict))}
                  onSettle={(settlement) => settle(conflict, settlement)}
                />
              ))}
            </div>
            {network && (
              <WithGraph version={network}>
                {(graph) => (
                  <ConflictMap
                    graph={graph}
                    conflicts={conflicts}
                    current={current}
                    settlement={settled[keyOf(current)]}
                    onCurrent={(conflict) => setCurrentKey(keyOf(conflict))}
                    onSettle={(settlement) => settle(current, settlement)}
                  />
                )}
              </WithGraph>
            )}
          </div>
        </>
      )}
      {standing > 0 && <Notice tone="error">These choices leave {counted(standing, 'conflict')}, shown above. Nothing was saved.</Notice>}
    </FormDialog>
  );
}
