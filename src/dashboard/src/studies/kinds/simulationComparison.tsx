import type { PairedSimulationDetailsFragment } from '@/api/generated/graphql';
import { INDICES, MAIN_INDICES } from '@/lib/indices';
import { useCatalogue } from '@/lineage/useCatalogue';
import { defineStudy, type ResultProps } from '../definition';
import { describeSimulation, Histogram, LongRun, SimulationResult } from './simulation';

export const simulationComparison = defineStudy({
  name: 'simulationComparison',
  resultType: 'SimulationComparison',
  title: 'Paired simulation',
  // The simulation's form starts it, once a baseline is chosen.
  form: null,
  describe: ({ simulation }) => describeSimulation(simulation),
  outcome: ({ eensKwhDelta }) => ({ measure: { ...INDICES.eensKwh, label: 'Mean change in EENS' }, value: eensKwhDelta.mean }),
  Result: PairedSimulationResult,
  geographic: false,
  plan: null,
});

function PairedSimulationResult({ result: comparison, run }: ResultProps<PairedSimulationDetailsFragment>) {
  const baselineId = run.study.simulationComparison?.baselineVersionId ?? '';
  const { nameOf } = useCatalogue();
  return (
    <>
      <SimulationResult result={comparison.alternative} baseline={comparison.baseline} />
      <h2>Each year less the same year of {nameOf(baselineId)}</h2>
      <div className="columns small">
        {MAIN_INDICES.map((name) => (
          <Histogram key={name} title={`Change in ${INDICES[name].label}`} measure={INDICES[name]} years={comparison[`${name}Delta`]} />
        ))}
      </div>
      {comparison.longRunDelta && <LongRun title="Long-run change" ranges={comparison.longRunDelta} />}
    </>
  );
}
