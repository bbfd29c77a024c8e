import { NumberField } from './Fields';

interface NumberEditProps {
  label: string;
  value: number | null;
  /** Whether it may be negative. */
  signed?: boolean;
  onChange: (value: number) => void;
}

/** A figure that takes effect when the user presses Enter or moves on. */
export function NumberEdit({ label, value, signed = false, onChange }: NumberEditProps) {
  const shown = value === null ? '' : String(Number(value.toPrecision(10)));
  const offer = (input: HTMLInputElement) => {
    if (input.value === '') input.value = shown;
    else if (input.value !== shown && input.reportValidity()) onChange(input.valueAsNumber);
  };
  return (
    <NumberField
      key={shown}
      label={label}
      min={signed ? undefined : 0}
      defaultValue={shown}
      placeholder="Not given"
      onBlur={(event) => offer(event.currentTarget)}
      onKeyDown={(event) => {
        if (event.key === 'Enter') offer(event.currentTarget);
      }}
    />
  );
}
