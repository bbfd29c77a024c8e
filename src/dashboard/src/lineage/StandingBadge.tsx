import type { StandingFragment } from '@/api/generated/graphql';
import { counted } from '@/lib/format';
import { Badge } from '@/ui/Status';

export function StandingBadge({ standing }: { standing: StandingFragment }) {
  if (standing.status === 'CURRENT') return <Badge>Up to date</Badge>;
  const behind = `${counted(standing.networkVersionsBehind + standing.portfolioVersionsBehind, 'version')} behind`;
  if (standing.waitsFor.length > 0) return <Badge tone="warning">{behind}, export flagged</Badge>;
  return standing.status === 'BEHIND' ? (
    <Badge tone="warning">{behind}</Badge>
  ) : (
    <Badge tone="error">
      {behind}, {counted(standing.conflicts.length, 'conflict')}
    </Badge>
  );
}
