import type { ComponentProps } from 'react';

interface SettledProps extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  value: string;
  onChange: (text: string) => void;
}

/** Takes effect on Enter or on moving on, since each change has the server read the files again. Enter does not submit the form. */
export function SettledInput({ value, onChange, ...input }: SettledProps) {
  return (
    <input
      key={value}
      autoComplete="off"
      defaultValue={value}
      {...input}
      onBlur={({ target }) => target.value.trim() !== value && target.reportValidity() && onChange(target.value.trim())}
      onKeyDown={(event) => {
        if (event.key !== 'Enter') return;
        event.preventDefault();
        event.currentTarget.blur();
      }}
    />
  );
}
