import { Plus, Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import { ElementDetailsDocument } from '@/api/generated/graphql';
import { useFixed } from '@/api/hooks';
import { amount } from '@/lib/format';
import type { Element } from '@/map/graph';
import { Facts } from '@/ui/Card';
import { Loaded } from '@/ui/Status';
import { ElementFields } from './ElementFields';
import { Panel, RemoveButton } from './Panel';
import type { WhatIf } from './useWhatIf';

interface LinePanelProps {
  id: string;
  whatIf: WhatIf;
  failed: boolean;
  onFail: (failed: boolean) => void;
  onSelect: (element?: Element) => void;
  /** Shown in place of the line's data while it has failed. */
  children: ReactNode;
}

export function LinePanel({ id, whatIf, failed, onFail, onSelect, children }: LinePanelProps) {
  const query = useFixed(ElementDetailsDocument, { ...whatIf.subject, lines: [id], buses: [] });
  const busLink = (bus: string) => (
    <button type="button" className="link" onClick={() => onSelect({ kind: 'bus', id: bus })}>
      {bus}
    </button>
  );

  return (
    <Panel title={`Line ${id}`} aside={<RemoveButton label="Deselect" onClick={() => onSelect()} />}>
      <Loaded query={query} pick={(data) => data.version?.whatIf.networkModel?.lines[0]}>
        {(line) => (
          <>
            <div className="row">
              {!line.normallyOpen && (
                <button type="button" onClick={() => onFail(!failed)}>
                  <Zap size={15} />
                  {failed ? 'Repair it' : 'Fail it'}
                </button>
              )}
              <button type="button" onClick={() => whatIf.add({ kind: 'switch', id })}>
                <Plus size={15} />
                Add a switch
              </button>
              {!failed && (
                <button type="button" onClick={() => whatIf.add({ kind: line.normallyOpen ? 'close' : 'open', id })}>
                  {line.normallyOpen ? 'Close the tie' : 'Open it'}
                </button>
              )}
            </div>
            {failed ? (
              children
            ) : (
              <>
                <Facts
                  facts={{
                    Start: busLink(line.from),
                    End: busLink(line.to),
                    Length: line.lengthKm !== null && `${amount(line.lengthKm)} km`,
                    Ampacity: line.ampacityA !== null && `${amount(line.ampacityA)} A`,
                  }}
                />
                <ElementFields
                  kind="line"
                  element={line}
                  usual={['fromDevice', 'toDevice', ...(line.normallyOpen ? [] : ['failureRate', 'repairHours'])]}
                  without={['normallyOpen']}
                  whatIf={whatIf}
                />
              </>
            )}
          </>
        )}
      </Loaded>
    </Panel>
  );
}
