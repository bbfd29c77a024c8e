import { useMemo, useState } from 'react';
import type { ElementKind, MatchCorrectionInput, MatchFragment } from '@/api/generated/graphql';
import { words } from '@/lib/format';
import { usePalette, type Palette } from '@/lib/theme';
import { elementOf, type Element } from '@/map/graph';
import { PickingMap, WithGraph, type PickingMapProps } from '@/map/MapFigure';
import type { Mark } from '@/map/paint';
import { RemoveButton } from '@/network/Panel';
import { Card } from '@/ui/Card';
import { Notice } from '@/ui/Status';
import { CorrectionDialog } from './CorrectionDialog';
import { MatchTable, newIdsOf } from './MatchTable';

const MOST_MARKS = 3000;

const styles = (palette: Palette): Partial<Record<MatchFragment['outcome'], Omit<Mark, keyof Element>>> => ({
  IN_DOUBT: { colour: palette.worse, glyph: '?', label: 'In doubt' },
  REMOVED: { colour: palette.text, glyph: '−', label: 'Removed' },
  SPLIT: { colour: palette.better, glyph: 'Δ', label: 'Split or joined' },
  JOINED: { colour: palette.better, glyph: 'Δ', label: 'Split or joined' },
});

/** An element of the older network. */
interface Old {
  elementKind: ElementKind;
  oldId: string;
}

const isOf = (old: Old) => (other: { elementKind: ElementKind; oldId: string | null }) =>
  other.elementKind === old.elementKind && other.oldId === old.oldId;

const describe = ({ elementKind, oldId, newIds }: MatchCorrectionInput) =>
  `${words(elementKind)} ${oldId} ${newIds.length === 0 ? 'is gone' : `is now ${newIds.join(', ')}`}`;

interface MatchReviewProps {
  /** The version that the export is held against. */
  version: string;
  matches: MatchFragment[];
  corrections: MatchCorrectionInput[];
  onCorrect: (corrections: MatchCorrectionInput[]) => Promise<unknown>;
  onWithdraw: (remaining: MatchCorrectionInput[]) => void;
}

/** Which element is which, in a list and on the map of the last version, where a person can overrule it. */
export function MatchReview({ version, matches, corrections, onCorrect, onWithdraw }: MatchReviewProps) {
  const [correcting, setCorrecting] = useState<Old>();
  const [selected, setSelected] = useState<Element>();
  const correctButton = (old: Old) => (
    <button
      type="button"
      className="link"
      aria-label={`Correct ${old.elementKind.toLowerCase()} ${old.oldId}`}
      onClick={() => setCorrecting(old)}
    >
      Correct…
    </button>
  );
  const actions = ({ elementKind, oldId }: MatchFragment) => {
    if (oldId === null || elementKind === 'LEVEL') return null;
    const element = elementOf(elementKind, oldId);
    return (
      <div className="row">
        {correctButton({ elementKind, oldId })}
        {element && (
          <button type="button" className="link" onClick={() => setSelected(element)}>
            Show
          </button>
        )}
      </div>
    );
  };
  const picked = selected && { elementKind: selected.kind === 'bus' ? ('BUS' as const) : ('LINE' as const), oldId: selected.id };
  const pickedMatch = picked && matches.find(isOf(picked));

  return (
    <div className="columns top">
      <Card title="Matches" hint="What became of each element. One that is not listed has kept its id" flush>
        {corrections.length > 0 && (
          <ul className="card-toolbar plain-list" aria-label="Your corrections">
            {corrections.map((correction) => (
              <li key={describe(correction)}>
                Corrected: {describe(correction)}
                <RemoveButton
                  label={`Undo: ${describe(correction)}`}
                  onClick={() => onWithdraw(corrections.filter((other) => other !== correction))}
                />
              </li>
            ))}
          </ul>
        )}
        <MatchTable matches={matches} action={actions} />
      </Card>
      <Card title="Where" hint="On the last version. Click a line or a bus to see or correct its match" flush>
        <WithGraph version={version}>
          {(graph) => (
            <MatchMap graph={graph} matches={matches} selected={selected} onSelect={setSelected}>
              {picked && (
                <Notice action={correctButton(picked)}>
                  {words(picked.elementKind)} {picked.oldId}: {pickedMatch ? words(pickedMatch.outcome).toLowerCase() : 'keeps its id'}
                  {!!pickedMatch?.newIds.length && ` (${newIdsOf(pickedMatch)})`}
                </Notice>
              )}
            </MatchMap>
          )}
        </WithGraph>
      </Card>
      {correcting && (
        <CorrectionDialog
          {...correcting}
          match={matches.find(isOf(correcting))}
          perform={(newIds) => onCorrect([...corrections.filter((other) => !isOf(correcting)(other)), { ...correcting, newIds }])}
          onClose={() => setCorrecting(undefined)}
        />
      )}
    </div>
  );
}

function MatchMap({ matches, ...map }: { matches: MatchFragment[] } & PickingMapProps) {
  const palette = usePalette();
  const marks = useMemo(() => {
    const style = styles(palette);
    const all = matches.flatMap(({ elementKind, oldId, outcome }) => {
      const [element, look] = [oldId !== null && elementOf(elementKind, oldId), style[outcome]];
      return element && look ? [{ ...element, ...look }] : [];
    });
    return all.length > MOST_MARKS ? all.filter(({ glyph }) => glyph === '?').slice(0, MOST_MARKS) : all;
  }, [matches, palette]);
  return <PickingMap {...map} marks={marks} />;
}
