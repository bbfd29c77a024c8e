import { useId, type ComponentProps, type ReactNode } from 'react';
import { FormValues } from '@/lib/form';

interface Labelled {
  label: string;
  hint?: string;
}

function Field({ label, hint, children }: Labelled & { children: (ids: { id: string; 'aria-describedby'?: string }) => ReactNode }) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-describedby': hint && `${id}-hint` })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function TextField({ label, hint, ...input }: Labelled & ComponentProps<'input'>) {
  return (
    <Field label={label} hint={hint}>
      {(ids) => <input autoComplete="off" {...ids} {...input} />}
    </Field>
  );
}

export const NumberField = (props: Labelled & ComponentProps<'input'>) => <TextField type="number" step="any" min={0} {...props} />;

export function LinesField({ label, hint, ...input }: Labelled & ComponentProps<'textarea'>) {
  return (
    <Field label={label} hint={hint}>
      {(ids) => <textarea rows={2} {...ids} {...input} />}
    </Field>
  );
}

interface SelectProps<Choice extends string> extends Labelled, Omit<ComponentProps<'select'>, 'onChange' | 'value'> {
  choices: Record<Choice, string>;
  /** The text of a first, empty choice. */
  none?: string;
  value?: NoInfer<Choice>;
  onChange?: (choice: NoInfer<Choice>) => void;
}

export function SelectField<Choice extends string>({ label, hint, choices, none, onChange, ...select }: SelectProps<Choice>) {
  return (
    <Field label={label} hint={hint}>
      {(ids) => (
        <select {...ids} {...select} onChange={(event) => onChange?.(event.target.value as Choice)}>
          {none !== undefined && <option value="">{none}</option>}
          {Object.entries<string>(choices).map(([choice, text]) => (
            <option key={choice} value={choice}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function CheckField({ label, ...input }: { label: string } & ComponentProps<'input'>) {
  return (
    <label className="check">
      <input type="checkbox" {...input} />
      {label}
    </label>
  );
}

interface SegmentsProps<Choice extends string> {
  label: string;
  choices: Record<Choice, string>;
  value: NoInfer<Choice> | undefined;
  onChange: (choice: NoInfer<Choice>) => void;
}

export function Segments<Choice extends string>({ label, choices, value, onChange }: SegmentsProps<Choice>) {
  return (
    <div className="segments" role="group" aria-label={label}>
      {(Object.keys(choices) as Choice[]).map((choice) => (
        <button key={choice} type="button" aria-pressed={choice === value} onClick={() => onChange(choice)}>
          {choices[choice]}
        </button>
      ))}
    </div>
  );
}

export function Form({ onValues, ...form }: { onValues: (values: FormValues) => void } & ComponentProps<'form'>) {
  return (
    <form
      className="stack"
      {...form}
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        onValues(new FormValues(new FormData(event.currentTarget)));
      }}
    />
  );
}

/** Fields that most users leave alone. */
export function More({ title, onChange, children }: { title: string; onChange?: (form?: HTMLFormElement) => void; children: ReactNode }) {
  return (
    <details className="more" onChange={(event) => onChange?.(event.currentTarget.closest('form') ?? undefined)}>
      <summary>{title}</summary>
      <div className="fields">{children}</div>
    </details>
  );
}
