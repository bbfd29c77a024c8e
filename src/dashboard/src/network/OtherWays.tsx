import type { FaultFragment } from '@/api/generated/graphql';
import { amount, counted, hours, percent } from '@/lib/format';
import { Facts } from '@/ui/Card';

type Failure = FaultFragment['deviceFailures'][number];

const opener = (line: string | null) => (line === null ? 'the source' : line);

function cause({ failedProtection, automationFails }: Failure) {
  if (failedProtection.length === 0) return 'Automation fails';
  return `Protection on ${failedProtection.join(', ')} fails${automationFails ? ', and automation' : ''}`;
}

function effect({ chance, clearedBy, interruptedCustomers, unsuppliedCustomers, steps }: Failure) {
  const last = steps.at(-1)?.hours ?? 0;
  const switching = last > 0 ? `, switching takes ${hours(last)}` : '';
  return (
    `${percent(chance)} of faults: ${opener(clearedBy)} cuts off ${counted(interruptedCustomers, 'customer')}${switching}, ` +
    `and the repair is awaited by ${amount(unsuppliedCustomers)}`
  );
}

/** What else a line's faults do: when they are temporary, when a recloser tries to save the fuse, and when devices fail. */
export function OtherWays({ fault: { temporary, fuseSavingCustomers, deviceFailures } }: { fault: FaultFragment }) {
  if (temporary === null && fuseSavingCustomers === null && deviceFailures.length === 0) return null;
  return (
    <Facts
      facts={{
        'Fuse saving': fuseSavingCustomers !== null && `A momentary for ${counted(fuseSavingCustomers, 'more customer')}`,
        'Temporary faults':
          temporary &&
          `${amount(temporary.rate)} a year: ${opener(temporary.clearedBy)} cuts off ` +
            `${counted(temporary.interruptedCustomers, 'customer')} for ${temporary.hours > 0 ? hours(temporary.hours) : 'a moment'}`,
        ...Object.fromEntries(deviceFailures.map((failure) => [cause(failure), effect(failure)])),
      }}
    />
  );
}
