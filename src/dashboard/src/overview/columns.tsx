import { useQueries } from '@tanstack/react-query';
import { Link } from 'react-router';
import { reasonFor } from '@/api/client';
import { HeadlineDocument } from '@/api/generated/graphql';
import { fixedQuery, useFixed } from '@/api/hooks';
import type { LineageKind } from '@/api/ids';
import { ABSENT, amount, whole } from '@/lib/format';
import { heading, INDICES, MAIN_INDICES } from '@/lib/indices';
import { ImportBadge } from '@/ui/ImportNotes';
import { Badge } from '@/ui/Status';
import { type Column } from '@/ui/Table';

interface Row {
  id: string;
  name: string;
  archived: boolean;
  head: { id: string; number: number; message: string; awaitsAcceptance?: boolean };
}

function HeadWarnings({ version }: { version: string }) {
  return <ImportBadge warnings={useFixed(HeadlineDocument, { version }).data?.data.version?.importNotes.warnings} />;
}

export function nameColumn(title: string, kind: LineageKind): Column<Row> {
  return {
    title,
    cell: (row) => (
      <>
        <Link to={`/${kind}/${row.id}`}>{row.name}</Link> {row.archived && <Badge>Archived</Badge>}{' '}
        {row.head.awaitsAcceptance && <Badge tone="error">Flagged</Badge>} <HeadWarnings version={row.head.id} />
        <small>
          v{row.head.number} · {row.head.message}
        </small>
      </>
    ),
  };
}

/** Figures of each row's head. They are asked for one by one, so that a large network does not hold up the list. */
export function useHeadlineColumns(rows: Row[]) {
  const queries = useQueries({ queries: rows.map(({ head }) => fixedQuery(HeadlineDocument, { version: head.id })) });
  const byId = new Map(rows.map((row, index) => [row.id, queries[index]]));
  const headOf = (row: Row) => byId.get(row.id)?.data?.data.version;

  const indices = MAIN_INDICES.map((name): Column<Row> => ({
    title: heading(INDICES[name]),
    value: (row) => headOf(row)?.reliability?.[name],
    cell: (row) => {
      const [query, reliability] = [byId.get(row.id), headOf(row)?.reliability];
      if (!reliability)
        return (
          <span className="muted" title={query?.error?.message ?? reasonFor(query?.data)}>
            {query?.isPending ? '…' : ABSENT}
          </span>
        );
      const basis = reliability.failureDataAssumed ? 'assumed data' : reliability.ratesCalibrated && 'calibrated';
      const note = [basis, !reliability.failureDataAssumed && reliability.warnings.length > 0 && 'see warnings'].filter(Boolean).join(', ');
      return (
        <>
          {INDICES[name].format(reliability[name])}
          {note && <small>{note}</small>}
        </>
      );
    },
  }));

  const feasibleNpv = (row: Row) => {
    const plan = headOf(row)?.portfolioModel?.plan;
    return plan?.feasible ? plan.npv : null;
  };

  return {
    indices,
    npv: { title: 'NPV', value: feasibleNpv, format: amount },
    buses: { title: 'Buses', value: (row: Row) => headOf(row)?.networkModel?.busCount, format: whole },
    actions: { title: 'Actions', value: (row: Row) => headOf(row)?.portfolioModel?.actions.length, format: whole },
    years: { title: 'Years', value: (row: Row) => headOf(row)?.portfolioModel?.years.length, format: whole },
  };
}
