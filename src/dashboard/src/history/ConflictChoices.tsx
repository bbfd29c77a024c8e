import type { ConflictFragment, MergeSide } from '@/api/generated/graphql';
import { fieldName } from '@/lib/elements';
import { jsonValue } from '@/lib/format';
import { elementName } from './names';

/** A person's answer to one conflict. With `elsewhere`, the place is their own and none of those offered. */
export interface Settlement {
  take: MergeSide;
  moveTo: string | null;
  elsewhere?: boolean;
}

/** These ask which element is which, so the sides' values say nothing. */
const OF_IDENTITY: ConflictFragment['reason'][] = ['IN_DOUBT', 'RESHAPED', 'RESEMBLES'];

interface ChoicesProps {
  name: string;
  conflict: ConflictFragment;
  settlement: Settlement | undefined;
  isCurrent: boolean;
  onFocus: () => void;
  onSettle: (settlement: Settlement) => void;
}

export function ConflictChoices({ name, conflict, settlement, isCurrent, onFocus, onSettle }: ChoicesProps) {
  const values = { OURS: conflict.ours, THEIRS: conflict.theirs, BASE: conflict.base };
  const showsValues = conflict.field !== null && !OF_IDENTITY.includes(conflict.reason);
  const kind = conflict.movesTo?.toLowerCase();
  const isOnMap = kind === 'bus' || kind === 'line';
  return (
    <fieldset className="conflict" aria-current={isCurrent} onFocus={onFocus} onClick={onFocus}>
      <legend>
        {elementName(conflict)}
        {conflict.field !== null && `: ${fieldName(conflict.elementKind, conflict.field)}`}
      </legend>
      <p className="muted">{conflict.message}</p>
      <div className="sides">
        {conflict.choices.map(({ description, take, moveTo }) => (
          <label key={description}>
            <input
              type="radio"
              name={name}
              required
              checked={settlement?.take === take && settlement.moveTo === moveTo && !settlement.elsewhere}
              onChange={() => onSettle({ take, moveTo })}
            />{' '}
            {description}
            {showsValues && moveTo === null && values[take] !== null && <strong>{jsonValue(values[take])}</strong>}
          </label>
        ))}
        {kind && (
          <label>
            <input
              type="radio"
              name={name}
              required
              checked={!!settlement?.elsewhere}
              onChange={() => onSettle({ take: 'OURS', moveTo: '', elsewhere: true })}
            />{' '}
            Move it elsewhere{isOnMap && `: click a ${kind} on the map`}
          </label>
        )}
        {settlement?.elsewhere && (
          <input
            aria-label={`The ${kind ?? ''} to move it to`}
            placeholder={isOnMap ? 'Or type its id' : 'Its id'}
            required
            autoComplete="off"
            value={settlement.moveTo ?? ''}
            onChange={(event) => onSettle({ ...settlement, moveTo: event.target.value })}
          />
        )}
      </div>
    </fieldset>
  );
}
