import type { OutcomeFragment, RunStatus, StudySettingsFragment } from '@/api/generated/graphql';
import { ABSENT } from '@/lib/format';
import { STUDIES } from '@/studies/kinds';

export const isActive = (status: RunStatus) => status === 'QUEUED' || status === 'RUNNING';

/** A run's study: its definition, its title and its settings in words. */
export function describeStudy(study: StudySettingsFragment) {
  for (const definition of Object.values(STUDIES)) {
    const settings = study[definition.name];
    if (settings) return { definition, title: definition.title, settings: definition.describe(settings).filter(Boolean).join(', ') };
  }
  throw new Error('The server has a study that this page does not know. Reload the page.');
}

export const outcomeOf = ({ result }: OutcomeFragment) =>
  result
    ? Object.values(STUDIES)
        .find(({ resultType }) => resultType === result.__typename)
        ?.outcome(result)
    : undefined;

export function describeOutcome(run: OutcomeFragment) {
  const outcome = outcomeOf(run);
  if (!outcome) return ABSENT;
  const figure = `${outcome.measure.label} ${outcome.measure.format(outcome.value)} ${outcome.measure.unit}`.trim();
  return outcome.proof ? `${figure}, ${outcome.proof}` : figure;
}
