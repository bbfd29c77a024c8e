import type { OutlookFragment } from '@/api/generated/graphql';
import { ABSENT, amount, whole } from '@/lib/format';
import { Card } from '@/ui/Card';
import { Badge } from '@/ui/Status';
import { Table } from '@/ui/Table';

const FATES = {
  FOLLOWS: { tone: 'good', text: 'Follows by itself' },
  WAITS: { tone: 'warning', text: 'Waits for acceptance' },
  STAYS_BEHIND: { tone: 'neutral', text: 'Stays behind; a rebase is clean' },
  CONFLICTED: { tone: 'error', text: 'Needs a person' },
} as const;

const MOST_CONFLICTS = 3;

/** A scenario in conflict has no figures yet for after the export. */
const moved = (before: string, after: string) => (before === after || after === ABSENT ? before : `${before} → ${after}`);

export function Outlooks({ scenarios }: { scenarios: OutlookFragment[] }) {
  return (
    <Card title="Scenarios" hint="What becomes of each, and of its plan once it is rebased" flush>
      <Table
        rows={scenarios}
        pageSize={8}
        columns={[
          { title: 'Scenario', cell: ({ name }) => <strong>{name}</strong> },
          {
            title: 'Outcome',
            cell: ({ fate, conflicts }) => (
              <>
                <Badge tone={FATES[fate].tone}>{FATES[fate].text}</Badge>
                {conflicts.slice(0, MOST_CONFLICTS).map(({ message }, index) => (
                  <small key={index}>{message}</small>
                ))}
                {conflicts.length > MOST_CONFLICTS && <small>And {whole(conflicts.length - MOST_CONFLICTS)} more.</small>}
              </>
            ),
          },
          {
            title: 'Planned items',
            value: (row) => row.plannedAfter,
            cell: (row) => moved(whole(row.plannedBefore), whole(row.plannedAfter)),
          },
          { title: 'Built items', value: (row) => row.builtAfter, cell: (row) => moved(whole(row.builtBefore), whole(row.builtAfter)) },
          {
            title: 'EENS saved (kWh/yr)',
            value: (row) => row.benefitAfter?.eensKwh,
            cell: (row) => moved(amount(row.benefitBefore?.eensKwh), amount(row.benefitAfter?.eensKwh)),
          },
        ]}
      />
    </Card>
  );
}
