import { useMemo, useState, type ReactNode } from 'react';
import { whole } from '@/lib/format';
import { heading, INDICES, type IndexName } from '@/lib/indices';

type Figure = number | null | undefined;

/** A column with a `value` holds figures: it is aligned to the right, and can be sorted. `figures` only aligns it. */
export type Column<Row> = { title: string; figures?: boolean } & (
  | { cell: (row: Row) => ReactNode; value?: (row: Row) => Figure; format?: never }
  | { cell?: never; value: (row: Row) => Figure; format: (value: Figure) => string }
);

export function indexColumns<Name extends IndexName>(names: readonly Name[]): Column<Record<Name, number>>[] {
  return names.map((name) => ({ title: heading(INDICES[name]), value: (row) => row[name], format: INDICES[name].format }));
}

interface TableProps<Row> {
  rows: readonly Row[];
  columns: Column<Row>[];
  pageSize?: number;
  isCurrent?: (row: Row) => boolean;
}

export function Table<Row>({ rows, columns, pageSize = 15, isCurrent }: TableProps<Row>) {
  const [order, setOrder] = useState<{ title: string; descending: boolean }>();
  const [wantedPage, setPage] = useState(0);
  const sorted = useMemo(() => {
    const value = columns.find((column) => column.title === order?.title)?.value;
    const sign = order?.descending ? -1 : 1;
    return value ? rows.toSorted((a, b) => sign * ((value(a) ?? -Number.MAX_VALUE) - (value(b) ?? -Number.MAX_VALUE))) : rows;
  }, [rows, columns, order]);
  const lastPage = Math.max(0, Math.ceil(rows.length / pageSize) - 1);
  const page = Math.min(wantedPage, lastPage);
  const first = page * pageSize;

  const sortBy = (title: string) => {
    setOrder({ title, descending: order?.title !== title || !order.descending });
    setPage(0);
  };

  return (
    <>
      <div className="table-scroll">
        <table>
          <thead>
            <tr>
              {columns.map(({ title, value, figures }, index) => (
                <th
                  key={index}
                  scope="col"
                  className={value || figures ? 'figure' : undefined}
                  aria-sort={order?.title === title ? (order.descending ? 'descending' : 'ascending') : undefined}
                >
                  {value ? (
                    <button type="button" onClick={() => sortBy(title)}>
                      {title}
                    </button>
                  ) : (
                    title
                  )}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {sorted.slice(first, first + pageSize).map((row, position) => (
              <tr key={position} aria-current={isCurrent?.(row)}>
                {columns.map((column, index) => (
                  <td key={index} className={column.value || column.figures ? 'figure' : undefined}>
                    {column.cell ? column.cell(row) : column.format(column.value(row))}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {lastPage > 0 && (
        <div className="pager">
          <span className="muted">
            {whole(first + 1)}–{whole(Math.min(rows.length, first + pageSize))} of {whole(rows.length)}
          </span>
          <button type="button" disabled={page === 0} onClick={() => setPage(page - 1)}>
            Previous
          </button>
          <button type="button" disabled={page === lastPage} onClick={() => setPage(page + 1)}>
            Next
          </button>
        </div>
      )}
    </>
  );
}
