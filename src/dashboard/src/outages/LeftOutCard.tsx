import type { LeftOutFragment } from '@/api/generated/graphql';
import { whole } from '@/lib/format';
import { Card } from '@/ui/Card';
import { Table } from '@/ui/Table';

export function LeftOutCard({ title, hint, rows }: { title: string; hint?: string; rows: LeftOutFragment[] }) {
  if (rows.length === 0) return null;
  return (
    <Card title={title} hint={hint} flush>
      <Table
        rows={rows}
        pageSize={8}
        columns={[
          { title: 'Why', cell: ({ reason }) => reason },
          { title: 'Rows', value: (row) => row.rows, format: whole },
          { title: 'The first in their file', cell: ({ firstRows }) => firstRows.slice(0, 5).join(', ') },
        ]}
      />
    </Card>
  );
}
