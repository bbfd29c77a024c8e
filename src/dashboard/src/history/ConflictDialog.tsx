import { useState, type ReactNode } from 'react';
import { ApiError } from '@/api/client';
import type { ConflictFragment, MergeSide, ResolutionInput } from '@/api/generated/graphql';
import { fieldName } from '@/lib/elements';
import type { FormValues } from '@/lib/form';
import { counted, jsonValue } from '@/lib/format';
import { FormDialog } from '@/ui/Dialog';
import { Notice } from '@/ui/Status';
import { elementName } from './names';

const keyOf = ({ elementKind, elementId, field }: ConflictFragment) => JSON.stringify([elementKind, elementId, field]);

const conflictsIn = (error: unknown) =>
  error instanceof ApiError && error.failure?.__typename === 'ConflictError' ? error.failure.conflicts : undefined;

interface ConflictDialogProps {
  title: string;
  submit: string;
  /** What the other side is called. */
  theirs: string;
  known?: ConflictFragment[];
  perform: (resolutions: ResolutionInput[], values: FormValues) => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

/** Tries a merge or a rebase, and asks for a side in each conflict until it goes through. Settling some can bring others to light. */
export function ConflictDialog({ title, submit, theirs, known = [], perform, onClose, children }: ConflictDialogProps) {
  const [conflicts, setConflicts] = useState(known);
  const [standing, setStanding] = useState(0);
  const [taken, setTaken] = useState<Record<string, MergeSide>>({});
  const sides: [MergeSide, string][] = [
    ['OURS', 'This scenario'],
    ['THEIRS', theirs],
    ['BASE', 'As it was before'],
  ];

  const attempt = async (values: FormValues) => {
    const resolutions = conflicts.flatMap((conflict) => {
      const take = taken[keyOf(conflict)];
      return take ? [{ elementKind: conflict.elementKind, elementId: conflict.elementId, field: conflict.field, take }] : [];
    });
    try {
      await perform(resolutions, values);
    } catch (error) {
      const found = conflictsIn(error) ?? [];
      setConflicts([...new Map([...conflicts, ...found].map((conflict) => [keyOf(conflict), conflict])).values()]);
      setStanding(resolutions.length > 0 ? found.length : 0);
      throw error;
    }
  };

  // Choices made against one version say nothing about another.
  const forget = () => {
    setConflicts([]);
    setTaken({});
    setStanding(0);
  };
  const takeAll = (side: MergeSide) => setTaken(Object.fromEntries(conflicts.map((conflict) => [keyOf(conflict), side])));

  return (
    <FormDialog
      title={title}
      submit={submit}
      wide={conflicts.length > 0}
      perform={attempt}
      explains={(error) => !!conflictsIn(error)}
      onClose={onClose}
    >
      <div className="stack" onChange={forget}>
        {children}
      </div>
      {conflicts.length > 0 && (
        <Notice
          tone="warning"
          action={
            conflicts.length > 1 && (
              <>
                <button type="button" onClick={() => takeAll('OURS')}>
                  Keep all of ours
                </button>
                <button type="button" onClick={() => takeAll('THEIRS')}>
                  Take all of theirs
                </button>
              </>
            )
          }
        >
          {counted(conflicts.length, 'conflict')}. Choose what to keep.
        </Notice>
      )}
      {conflicts.map((conflict) => {
        const key = keyOf(conflict);
        const values = { OURS: conflict.ours, THEIRS: conflict.theirs, BASE: conflict.base };
        return (
          <fieldset key={key} className="conflict">
            <legend>
              {elementName(conflict)}
              {conflict.field !== null && `: ${fieldName(conflict.elementKind, conflict.field)}`}
            </legend>
            <p className="muted">{conflict.message}</p>
            <div className="sides">
              {sides.map(([side, label]) => (
                <label key={side}>
                  <input
                    type="radio"
                    name={key}
                    required
                    checked={taken[key] === side}
                    onChange={() => setTaken({ ...taken, [key]: side })}
                  />{' '}
                  {label}
                  <strong>{values[side] === null ? 'Absent' : jsonValue(values[side])}</strong>
                </label>
              ))}
            </div>
          </fieldset>
        );
      })}
      {standing > 0 && <Notice tone="error">These choices leave {counted(standing, 'conflict')}, shown above. Nothing was saved.</Notice>}
    </FormDialog>
  );
}
