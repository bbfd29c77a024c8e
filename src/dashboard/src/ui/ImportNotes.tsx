import type { ReactNode } from 'react';
import type { NotesFragment } from '@/api/generated/graphql';
import { counted } from '@/lib/format';
import { Badge, Notice, ShownWarnings } from './Status';

/** What the imports behind some figures warned of and converted: one line until it is opened. */
export function ImportNotice({ notes: { warnings, conversions } }: { notes: NotesFragment }) {
  const counts = [
    ...(warnings.length > 0 ? [counted(warnings.length, 'warning')] : []),
    ...(conversions.length > 0 ? [counted(conversions.length, 'conversion')] : []),
  ];
  if (counts.length === 0) return null;
  return (
    <Notice tone={warnings.length > 0 ? 'warning' : 'info'}>
      <details className="import-notes">
        <summary>
          <strong>{counts.join(' and ')} from the import.</strong> <span>{warnings[0] ?? conversions[0]}</span>
        </summary>
        <ul className="sentences">
          {warnings.map((sentence) => (
            <li key={sentence}>{sentence}</li>
          ))}
          {conversions.map((sentence) => (
            <li key={sentence} className="conversion">
              {sentence}
            </li>
          ))}
        </ul>
      </details>
    </Notice>
  );
}

/** Figures under the notes that they rest on. Their own caveats then leave those out. */
export function WithImportNotes({ notes, children }: { notes: NotesFragment; children: ReactNode }) {
  return (
    <ShownWarnings value={notes.warnings}>
      <ImportNotice notes={notes} />
      {children}
    </ShownWarnings>
  );
}

/** For a row of a list, whose own page has the notes in full. */
export function ImportBadge({ warnings = [] }: { warnings?: string[] }) {
  if (warnings.length === 0) return null;
  return (
    <span title={warnings.join('\n')}>
      <Badge tone="warning">{counted(warnings.length, 'import warning')}</Badge>
    </span>
  );
}
