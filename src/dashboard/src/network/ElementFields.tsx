import { fieldsOf, type ElementField } from '@/lib/elements';
import { CheckField, More, SelectField, TextField } from '@/ui/Fields';
import { NumberEdit } from '@/ui/NumberEdit';
import { choiceName, type Editable } from './edits';
import type { WhatIf } from './useWhatIf';

type Value = string | number | boolean;

function FieldEdit({ field, value, onChange }: { field: ElementField; value: unknown; onChange: (value: Value) => void }) {
  const label = field.title;
  const text = typeof value === 'string' ? value : '';
  switch (field.shape) {
    case 'number':
    case 'whole':
      return (
        <NumberEdit label={label} value={typeof value === 'number' ? value : null} signed={field.range === 'any'} onChange={onChange} />
      );
    case 'flag':
      return <CheckField label={label} checked={value === true} onChange={(event) => onChange(event.target.checked)} />;
    case 'choice': {
      const choices = Object.fromEntries((field.choices ?? []).map((choice) => [choice, choiceName(choice)]));
      return <SelectField label={label} choices={choices} value={text} onChange={onChange} />;
    }
    case 'text':
      return (
        <TextField
          key={text}
          label={label}
          defaultValue={text}
          placeholder="Not given"
          onBlur={(event) => event.target.value !== text && onChange(event.target.value)}
          onKeyDown={(event) => event.key === 'Enter' && event.currentTarget.blur()}
        />
      );
    default:
      return null;
  }
}

interface ElementFieldsProps {
  kind: Editable;
  element: { id: string } & Record<string, unknown>;
  /** The fields that are always in view. */
  usual: string[];
  /** The fields that the panel changes in another way. */
  without?: string[];
  whatIf: WhatIf;
}

/** An editor for every field that the catalogue declares, but for ids. */
export function ElementFields({ kind, element, usual, without = [], whatIf }: ElementFieldsProps) {
  const fields = fieldsOf(kind).filter((field) => !field.isKey && !field.refers && !without.includes(field.name));
  const editor = (field: ElementField) => (
    <FieldEdit
      key={field.name}
      field={field}
      value={element[field.name]}
      onChange={(value) => whatIf.add({ kind: `${kind}.${field.name}`, id: element.id, value })}
    />
  );
  return (
    <>
      <div className="fields">{usual.flatMap((name) => fields.filter((field) => field.name === name)).map(editor)}</div>
      <More title="More fields">{fields.filter((field) => !usual.includes(field.name)).map(editor)}</More>
    </>
  );
}
