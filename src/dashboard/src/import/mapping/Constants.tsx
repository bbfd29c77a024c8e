import { useState } from 'react';
import { SelectField } from '@/ui/Fields';
import type { FieldChoice, TableMapping } from './choices';
import { SettledInput } from './SettledInput';

type Constant = TableMapping['constants'][number];

/** Values that no column holds, such as the power factor of loads in kVA. */
export function Constants({
  fields,
  constants,
  onChange,
}: {
  fields: FieldChoice[];
  constants: Constant[];
  onChange: (constants: Constant[]) => void;
}) {
  const [added, setAdded] = useState('');
  const names = [...new Set([...constants.map(({ field }) => field), added])].filter(Boolean);
  const unused = fields.filter(({ field }) => !names.includes(field));
  if (fields.length === 0) return null;
  return (
    <details className="more values">
      <summary>
        One value for every row that has none
        {constants.length > 0 && `: ${constants.map(({ field, value }) => `${field} ${value}`).join(', ')}`}
      </summary>
      <div className="fields">
        {names.map((field) => (
          <div key={field} className="field">
            <label htmlFor={`constant-${field}`}>{field}</label>
            <SettledInput
              id={`constant-${field}`}
              title={fields.find((choice) => choice.field === field)?.description}
              value={constants.find((constant) => constant.field === field)?.value ?? ''}
              onChange={(value) => onChange([...constants.filter((other) => other.field !== field), ...(value ? [{ field, value }] : [])])}
            />
          </div>
        ))}
        <SelectField<string>
          label="Add a value for"
          none="Choose…"
          choices={Object.fromEntries(unused.map(({ field }) => [field, field]))}
          value=""
          onChange={setAdded}
        />
      </div>
    </details>
  );
}
