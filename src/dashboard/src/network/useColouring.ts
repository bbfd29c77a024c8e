import { useMemo } from 'react';
import { reasonFor } from '@/api/client';
import { RiskDocument, SectorsDocument, VoltagesDocument, type RestorationMode } from '@/api/generated/graphql';
import { useFixed } from '@/api/hooks';
import { usePalette } from '@/lib/theme';
import type { Graph } from '@/map/graph';
import type { Paint } from '@/map/paint';
import { assignedDistrictPaint, riskPaint, sectorPaint } from './colourings';
import type { Subject } from './useWhatIf';
import { voltagePaint } from './voltagePaint';

export const COLOURINGS = { risk: 'Risk', sector: 'Sector', voltage: 'Voltage', district: 'District' };

const UNPAINTED: Paint = { legend: [] };

/** Fetches only the analysis that the chosen colouring needs. */
export function useColouring(graph: Graph, colouring: keyof typeof COLOURINGS, subject: Subject, restoration: RestorationMode) {
  const palette = usePalette();
  const risk = useFixed(RiskDocument, colouring === 'risk' ? { ...subject, restoration } : null);
  const savedRisk = useFixed(RiskDocument, colouring === 'risk' ? { ...subject, changes: [], restoration } : null);
  const sector = useFixed(SectorsDocument, colouring === 'sector' ? subject : null);
  const voltage = useFixed(VoltagesDocument, colouring === 'voltage' ? subject : null);
  const risks = risk.data?.data.version?.whatIf.reliabilityReport?.lines;
  const savedRisks = savedRisk.data?.data.version?.whatIf.reliabilityReport?.lines;
  const sectors = sector.data?.data.version?.whatIf.sectors;
  const flow = voltage.data?.data.version?.whatIf.powerFlow;

  const paint = useMemo(() => {
    if (risks) return riskPaint(graph, risks, savedRisks ?? risks, palette);
    if (sectors) return sectorPaint(graph, sectors, palette);
    if (flow) return voltagePaint(graph, flow, palette);
    return colouring === 'district' ? assignedDistrictPaint(graph, palette) : undefined;
  }, [graph, colouring, risks, savedRisks, sectors, flow, palette]);

  const query = { risk, sector, voltage, district: undefined }[colouring];
  const problem = query
    ? (query.error?.message ?? reasonFor(query.data))
    : 'No bus has a district. Run a districting study and apply a plan.';
  return { paint: paint ?? UNPAINTED, problem: paint ? undefined : problem, loading: query?.isLoading ?? false, risks, flow };
}
