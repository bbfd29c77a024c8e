import { useMemo, useState, type ReactNode } from 'react';
import type { MatchFragment, MatchOutcome } from '@/api/generated/graphql';
import { ABSENT, whole, words } from '@/lib/format';
import { Segments } from '@/ui/Fields';
import { Badge, Empty } from '@/ui/Status';
import { Table, type Column } from '@/ui/Table';

/** What most needs a person's eye comes first. */
const TONES = {
  IN_DOUBT: 'error',
  REMOVED: 'warning',
  SPLIT: 'good',
  JOINED: 'good',
  ADDED: 'good',
  REVERSED: 'neutral',
  RENAMED: 'neutral',
} as const satisfies Record<MatchOutcome, string>;

const OUTCOMES = Object.keys(TONES) as MatchOutcome[];

export const newIdsOf = ({ outcome, newIds }: MatchFragment) => newIds.join(outcome === 'IN_DOUBT' ? ' or ' : ', ') || ABSENT;

const COLUMNS: Column<MatchFragment>[] = [
  { title: 'Outcome', cell: ({ outcome }) => <Badge tone={TONES[outcome]}>{words(outcome)}</Badge> },
  { title: 'Kind', cell: ({ elementKind }) => words(elementKind) },
  { title: 'Old id', cell: ({ oldId }) => oldId ?? ABSENT },
  { title: 'New id', cell: newIdsOf },
];

export function MatchTable({ matches, action }: { matches: MatchFragment[]; action?: (match: MatchFragment) => ReactNode }) {
  const [wanted, setWanted] = useState('ALL');
  const [text, setText] = useState('');
  const groups = useMemo(
    () =>
      OUTCOMES.map((outcome) => ({ outcome, rows: matches.filter((match) => match.outcome === outcome) })).filter(
        ({ rows }) => rows.length > 0,
      ),
    [matches],
  );
  if (matches.length === 0) return <Empty title="Every element has kept its id, and none is new" />;

  const shown = groups.some(({ outcome }) => outcome === wanted) ? wanted : 'ALL';
  const sought = text.trim().toLowerCase();
  const rows = groups
    .flatMap((group) => (shown === 'ALL' || shown === group.outcome ? group.rows : []))
    .filter(({ oldId, newIds }) => !sought || [oldId, ...newIds].some((id) => id?.toLowerCase().includes(sought)));
  const choices: Record<string, string> = {
    ALL: 'All',
    ...Object.fromEntries(groups.map((group) => [group.outcome, `${words(group.outcome)} ${whole(group.rows.length)}`])),
  };
  return (
    <>
      <div className="card-toolbar row spread">
        <Segments label="Outcome" choices={choices} value={shown} onChange={setWanted} />
        <input
          type="search"
          aria-label="Find an id"
          placeholder="Find an id"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
      </div>
      {rows.length === 0 ? (
        <Empty title="No such id is listed">An element that is not listed has kept its id.</Empty>
      ) : (
        <Table
          key={`${shown} ${sought}`}
          rows={rows}
          pageSize={10}
          columns={action ? [...COLUMNS, { title: 'Match', cell: action }] : COLUMNS}
        />
      )}
    </>
  );
}
