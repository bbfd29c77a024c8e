import { useState } from 'react';
import type { ElementKind, MatchFragment } from '@/api/generated/graphql';
import type { FormValues } from '@/lib/form';
import { FormDialog } from '@/ui/Dialog';
import { TextField } from '@/ui/Fields';

interface CorrectionProps {
  elementKind: ElementKind;
  oldId: string;
  /** Undefined for an element that has kept its id. */
  match: MatchFragment | undefined;
  perform: (newIds: string[]) => Promise<unknown>;
  onClose: () => void;
}

export function CorrectionDialog({ elementKind, oldId, match, perform, onClose }: CorrectionProps) {
  const kind = elementKind.toLowerCase();
  const candidates = match?.outcome === 'IN_DOUBT' ? match.newIds : [];
  const answers = [
    ...candidates.map((id) => ({ text: `It is ${kind} ${id}`, newIds: () => [id] })),
    { text: `It is ${candidates.length > 0 ? 'another' : 'this'} ${kind} of the export`, asksIds: true, newIds: typedIds },
    { text: 'It is gone', newIds: () => [] },
  ];
  const [chosen, setChosen] = useState(candidates.length > 0 ? undefined : 0);
  const answer = answers[chosen ?? -1];

  function typedIds(values: FormValues) {
    return elementKind === 'LINE' ? values.ids('ids') : [values.required('ids')];
  }

  return (
    <FormDialog
      title={`What became of ${kind} ${oldId}?`}
      submit="Update the preview"
      perform={(values) => perform(answer?.newIds(values) ?? [])}
      onClose={onClose}
    >
      <p className="muted">Your word overrules the evidence, and its neighbours are matched again in its light.</p>
      {answers.map(({ text }, index) => (
        <label key={text} className="check">
          <input type="radio" name="answer" required checked={chosen === index} onChange={() => setChosen(index)} />
          {text}
        </label>
      ))}
      {answer && 'asksIds' in answer && (
        <TextField
          label="Id in the export"
          name="ids"
          required
          defaultValue={candidates.length > 0 ? '' : (match?.newIds.join(', ') ?? oldId)}
          hint={elementKind === 'LINE' ? 'If it was split, list the pieces with commas.' : undefined}
        />
      )}
    </FormDialog>
  );
}
