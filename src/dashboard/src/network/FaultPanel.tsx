import type { ReactNode } from 'react';
import type { FaultQuery } from '@/api/generated/graphql';
import type { Loading } from '@/api/hooks';
import { amount, counted, hours, whole } from '@/lib/format';
import { Facts } from '@/ui/Card';
import { Loaded, Notice } from '@/ui/Status';
import { faultState } from './faultPicture';
import { OtherWays } from './OtherWays';

export function FaultPanel({ query, step, onStep }: { query: Loading<FaultQuery>; step: number; onStep: (step: number) => void }) {
  const item = (position: number, time: string, action: string, outcome: ReactNode) => (
    <li key={position}>
      <button type="button" aria-current={position === step && 'step'} onClick={() => onStep(position)}>
        <strong>{time}</strong>
        <span>
          {action}
          <small>{outcome}</small>
        </span>
      </button>
    </li>
  );

  return (
    <Loaded query={query} pick={(data) => data.version?.whatIf.fault} missing="No restoration plan">
      {(fault) => (
        <>
          <ol className="steps" aria-label="Restoration steps">
            {item(
              0,
              'Fault',
              fault.clearedBy === null ? 'The source trips' : `Protection on ${fault.clearedBy} opens`,
              `${counted(fault.interruptedCustomers, 'customer')} interrupted`,
            )}
            {fault.steps.map(({ open, close, ...done }, index) => {
              const action = [open.length > 0 && `Open ${open.join(', ')}.`, close.length > 0 && `Close ${close.join(', ')}.`]
                .filter(Boolean)
                .join(' ');
              const outcome =
                done.restored.length === 0
                  ? 'Nobody is back yet'
                  : `${counted(done.restoredCustomers, 'customer')} and ${amount(done.restoredKw)} kW back`;
              return item(index + 1, done.hours === 0 ? 'At once' : hours(done.hours), action || 'The source closes again.', outcome);
            })}
          </ol>
          <div className="row spread">
            <span role="status">
              <strong>{whole(faultState(fault, step).customersOut)}</strong> without supply
            </span>
            <div className="row">
              <button type="button" disabled={step === 0} onClick={() => onStep(step - 1)}>
                Back
              </button>
              <button type="button" className="primary" disabled={step === fault.steps.length} onClick={() => onStep(step + 1)}>
                Next step
              </button>
            </div>
          </div>
          <Facts
            facts={{
              'Repair time': hours(fault.repairHours),
              'Await the repair': `${counted(fault.unsuppliedCustomers, 'customer')}, ${amount(fault.unsuppliedKw)} kW`,
              'Failures a year, with equipment': amount(fault.failureRate),
            }}
          />
          <OtherWays fault={fault} />
          {fault.refused.slice(0, 5).map(({ line, violation }, index) => (
            <Notice key={index} tone="warning">
              {line !== null && <strong>{line} cannot close. </strong>}
              {violation.description}
            </Notice>
          ))}
        </>
      )}
    </Loaded>
  );
}
