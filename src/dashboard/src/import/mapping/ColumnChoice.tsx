import { useId, useState } from 'react';
import { SelectField } from '@/ui/Fields';
import { asField, firstMember, LEAVE_OUT, type Column, type ColumnMapping, type FieldChoice, type TableMapping } from './choices';
import { SettledInput } from './SettledInput';

interface ColumnProps {
  column: Column;
  given: ColumnMapping;
  /** What it is read as, whether that was guessed or chosen; and the same in its two parts. */
  field: string | null;
  choice?: FieldChoice;
  suffix?: string;
  onChange: (column: ColumnMapping) => void;
}

/** The field that a column is read as, and the unit of its numbers. */
export function ColumnChoice({
  column,
  given,
  field,
  choice,
  suffix,
  fields,
  entry,
  onChange,
}: ColumnProps & { fields: FieldChoice[]; entry: TableMapping }) {
  const { header } = column;
  const unitsId = useId();
  // Naming the field lifts the stop, and must not pass off the field's own unit as the user's choice.
  const [wasStopped] = useState(column.problem !== null);
  const asksUnit = wasStopped && column.unit === null && (choice?.units.length ?? 0) > 1;
  const pick = (name: string) => {
    const picked = fields.find((one) => one.field === name);
    onChange(asField(header, picked ? firstMember(picked, header, entry) : name));
  };
  return (
    <div className="column-choice">
      <select
        aria-label={`Read ${header} as`}
        title={choice?.description}
        value={given.ignore ? LEAVE_OUT : (choice?.field ?? '')}
        onChange={({ target }) => pick(target.value)}
      >
        {!choice && <option value="">{column.problem ? 'Choose…' : 'Not read'}</option>}
        <option value={LEAVE_OUT}>Leave it out</option>
        {fields.map((one) => (
          <option key={one.field} value={one.field} title={one.description}>
            {one.field}
            {one.suffix && ` (by ${one.suffix})`}
          </option>
        ))}
      </select>
      {choice?.suffix && (
        <label>
          {choice.suffix}
          <SettledInput
            aria-label={`The ${choice.suffix} of ${header}`}
            required
            value={suffix ?? ''}
            onChange={(member) => onChange({ ...given, field: `${choice.field}_${member}` })}
          />
        </label>
      )}
      {choice && choice.units.length > 0 && (
        <>
          <label>
            in
            <SettledInput
              aria-label={`Unit of ${header}`}
              list={unitsId}
              value={given.unit ?? ''}
              required={asksUnit}
              placeholder={asksUnit ? 'unit?' : (column.unit ?? choice.units[0])}
              onChange={(unit) => onChange({ ...given, field, unit: unit || null })}
            />
          </label>
          <datalist id={unitsId}>
            {choice.units.map((unit) => (
              <option key={unit} value={unit} />
            ))}
          </datalist>
          <label>
            ×
            <SettledInput
              aria-label={`Factor on ${header}`}
              type="number"
              step="any"
              min={0}
              value={String(given.factor ?? '')}
              placeholder="1"
              onChange={(factor) => onChange({ ...given, field, factor: factor === '' ? null : Number(factor) })}
            />
          </label>
        </>
      )}
      {column.problem && <small>{column.problem}</small>}
    </div>
  );
}

/** What each text of a column of states or devices means. Folded away while every one is understood. */
export function ValueChoices({ column, given, field, choice, onChange }: ColumnProps) {
  if (!choice?.values.length || column.values.length === 0) return null;
  const meaningOf = (text: string) =>
    [...given.values, ...column.values].find((value) => value.text === text && value.means !== null)?.means;
  const choices = { ...Object.fromEntries(choice.values.map((value) => [value, value])), [LEAVE_OUT]: 'As an empty cell' };
  const isSettled = column.values.every(({ text }) => meaningOf(text) != null);
  const summary = column.values.map(({ text }) => `${text} → ${meaningOf(text) === '' ? 'empty' : (meaningOf(text) ?? '?')}`).join(', ');
  return (
    <details
      className="more values"
      ref={(details) => {
        if (details && !isSettled) details.open = true;
      }}
    >
      <summary>
        Values of {column.header}: {summary}
      </summary>
      <div className="fields">
        {column.values.map(({ text }) => {
          const means = meaningOf(text);
          return (
            <SelectField<string>
              key={text}
              label={`${text} means`}
              none={means == null ? 'Choose…' : undefined}
              choices={{ ...(means && { [means]: means }), ...choices }}
              value={means === '' ? LEAVE_OUT : (means ?? '')}
              onChange={(picked) => {
                const others = given.values.filter((value) => value.text !== text);
                onChange({ ...given, field, values: [...others, { text, means: picked === LEAVE_OUT ? '' : picked }] });
              }}
            />
          );
        })}
      </div>
    </details>
  );
}
