import type { StopReason } from '@/api/generated/graphql';
import { Stat } from '@/ui/Figures';

export const STOPS: Record<StopReason, string> = {
  COMPLETED: 'The method came to its end',
  TIME_LIMIT: 'Stopped at the time limit',
  ITERATION_LIMIT: 'Stopped at the iteration limit',
  CANCELLED: 'Cancelled',
};

/** How good a plan is known to be. It is called optimal only with a proof. */
export function Proof({
  plan,
  format,
}: {
  plan: { optimal: boolean; bound: number | null; stopReason: StopReason };
  format: (bound: number) => string;
}) {
  if (plan.optimal)
    return (
      <Stat label="Quality" value="Optimal">
        Proven: no plan is better
      </Stat>
    );
  return (
    <Stat label="Quality" value="Best found">
      {plan.bound === null ? `Not proven. ${STOPS[plan.stopReason]}` : `No plan can beat ${format(plan.bound)}`}
    </Stat>
  );
}
