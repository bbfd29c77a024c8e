import { useMemo } from 'react';
import { MatchesDocument, type MatchFragment } from '@/api/generated/graphql';
import { useFixed } from '@/api/hooks';
import { lineageOf } from '@/api/ids';
import { useNetworkPin } from '@/lineage/useNetworkPin';
import type { Element } from '@/map/graph';

/** Gives an element of the baseline the id that it has beside the alternative. */
export type Renaming = (kind: Element['kind'], id: string) => string;

/** An element that is gone gets a name of its own, since the newer export may have given its id to another. */
function renamingOf(matches: MatchFragment[]): Renaming {
  const ids = new Map<string, string>();
  for (const { elementKind, oldId, outcome, newIds } of matches) {
    if (oldId === null) continue;
    const successor = outcome === 'IN_DOUBT' ? undefined : newIds[0];
    ids.set(`${elementKind.toLowerCase()} ${oldId}`, successor ?? `${oldId} (old id)`);
  }
  return (kind, id) => ids.get(`${kind} ${id}`) ?? id;
}

export function useRenaming(baseline: string, alternative: string) {
  const [from, version] = [useNetworkPin(baseline), useNetworkPin(alternative)];
  const evolved = from && version && from !== version && lineageOf(from) === lineageOf(version);
  const query = useFixed(MatchesDocument, evolved ? { version, from } : null);
  const found = query.data?.data.version;
  const matches = found && 'correspondence' in found ? found.correspondence.matches : undefined;
  const isKnown = !!from && !!version && (!evolved || !!matches);
  return {
    query: evolved ? query : undefined,
    renaming: useMemo(() => (isKnown ? renamingOf(matches ?? []) : undefined), [isKnown, matches]),
  };
}
