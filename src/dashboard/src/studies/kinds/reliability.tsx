import { Gauge } from 'lucide-react';
import type { ElectricalAlgorithm } from '@/api/generated/graphql';
import { ALL_INDICES, INDICES, RESTORATION } from '@/lib/indices';
import { NumberField, SelectField } from '@/ui/Fields';
import { IndexStats } from '@/ui/Figures';
import { Caveats } from '@/ui/Status';
import { defineStudy, restoring } from '../definition';

const ALGORITHMS: Record<ElectricalAlgorithm, string> = { OPTIMISTIC: 'Optimistic', STEPWISE: 'Stepwise', BEST: 'Search for the best' };

export const reliability = defineStudy({
  name: 'reliability',
  resultType: 'SystemReliability',
  title: 'Reliability',
  form: {
    question: 'How do the indices move with load or the voltage limit?',
    icon: Gauge,
    needs: 'network',
    searches: false,
    sweeps: (values) => ({ LOAD_GROWTH: true, VOLTAGE_LIMIT: values.text('restoration') === 'ELECTRICAL' }),
    Fields: () => (
      <div className="fields">
        <SelectField label="Restoration" name="restoration" choices={RESTORATION} />
        <SelectField label="Electrical algorithm" name="algorithm" choices={ALGORITHMS} hint="For restoration within electrical limits" />
        <NumberField label="Year of the maintenance schedule" name="year" step={1} placeholder="Today" />
      </div>
    ),
    read: (values) => ({
      reliability: {
        restoration: values.choice('restoration', RESTORATION),
        algorithm: values.choice('algorithm', ALGORITHMS),
        year: values.number('year'),
      },
    }),
  },
  describe: ({ restoration }) => ['System indices', restoring(restoration)],
  outcome: ({ eensKwh }) => ({ measure: INDICES.eensKwh, value: eensKwh }),
  Result: ({ result }) => (
    <>
      <div className="stats">
        <IndexStats names={ALL_INDICES} values={result} />
      </div>
      <Caveats {...result} />
    </>
  ),
  geographic: false,
  plan: null,
});
