import { FileUp } from 'lucide-react';
import { useState } from 'react';
import { mutate } from '@/api/client';
import { AppendOutagesDocument, OutageRecordDocument, RevertOutagesDocument, type OutageExportFragment } from '@/api/generated/graphql';
import { useLive } from '@/api/hooks';
import { counted, dateTime, whole } from '@/lib/format';
import { useChoice } from '@/lib/url';
import { useLineage } from '@/lineage/context';
import { Card } from '@/ui/Card';
import { FormButton } from '@/ui/Dialog';
import { Segments, SelectField, TextField } from '@/ui/Fields';
import { Empty, ListNotice, Loaded, Notice } from '@/ui/Status';
import { Table } from '@/ui/Table';
import { RecordedFigures } from './RecordedFigures';
import { RULES } from './rules';

const DATE_ORDERS = { DAY_FIRST: 'Day first', MONTH_FIRST: 'Month first', YEAR_FIRST: 'Year first' };

export default function OutageView() {
  const { id } = useLineage().lineage;
  const [rules, setRules] = useChoice('rules', RULES, 'IEEE1366');
  const [appended, setAppended] = useState<OutageExportFragment | null>(null);
  const query = useLive(OutageRecordDocument, { id, settings: { rules } });
  return (
    <div className="page">
      <Loaded query={query} pick={(data) => data.network?.outageRecord}>
        {({ report, exports, timeZone }) => (
          <>
            <div className="row spread">
              <span className="muted">{report && `Recorded from ${report.from} to ${report.to}, planned work included`}</span>
              <div className="row">
                <Segments label="Rules" choices={RULES} value={rules} onChange={setRules} />
                <AppendButton networkId={id} timeZone={timeZone} onDone={setAppended} />
              </div>
            </div>
            {appended && (
              <>
                <Notice>
                  {counted(appended.rowsAdded, 'row')} added, {whole(appended.rowsKnown)} known already, and {whole(appended.rowsReplaced)}{' '}
                  replaced.
                </Notice>
                <ListNotice tone="info" title="Converted on reading" sentences={appended.notes.conversions} />
              </>
            )}
            {report ? (
              <RecordedFigures report={report} />
            ) : (
              <Empty title="No outages are recorded">
                Append an export of your outage log. The Calibration study of a scenario then fits the failure rates to it.
              </Empty>
            )}
            {exports.length > 0 && <Exports networkId={id} exports={exports} />}
          </>
        )}
      </Loaded>
    </div>
  );
}

interface AppendProps {
  networkId: string;
  timeZone: string | null;
  onDone: (appended: OutageExportFragment | null) => void;
}

function AppendButton({ networkId, timeZone, onDone }: AppendProps) {
  return (
    <FormButton
      label="Append an export…"
      icon={<FileUp size={15} />}
      primary
      title="Append to the outage record"
      submit="Append"
      perform={(values) => {
        const upload = values.file('log');
        const times = { timeZone: values.text('zone'), dateOrder: values.choice('order', DATE_ORDERS) };
        return mutate(AppendOutagesDocument, { input: { networkId, files: [{ name: upload.name, upload }], ...times } });
      }}
      onDone={(payload) => onDone(payload.export)}
    >
      <TextField label="Outage log" name="log" type="file" required hint="CSV or a workbook. Rows that the record has count only once." />
      <TextField label="Time zone" name="zone" defaultValue={timeZone ?? undefined} hint="Such as America/Sao_Paulo" />
      <SelectField label="Dates such as 03/04/24" name="order" choices={DATE_ORDERS} none="As the other dates show" />
    </FormButton>
  );
}

function Exports({ networkId, exports }: { networkId: string; exports: OutageExportFragment[] }) {
  const undo = (
    <FormButton
      label="Go back…"
      title="Go back to an earlier record"
      submit="Go back"
      perform={(values) => mutate(RevertOutagesDocument, { input: { networkId, toNumber: Number(values.number('step')) } })}
    >
      <TextField
        label="The record after step"
        name="step"
        type="number"
        min={0}
        max={exports.length - 1}
        defaultValue={exports.length - 1}
        required
        hint="0 empties it. This adds a step, so nothing is lost."
      />
    </FormButton>
  );
  return (
    <Card title="Exports" actions={undo} flush>
      <Table
        rows={exports.toReversed()}
        pageSize={8}
        columns={[
          { title: 'Step', value: ({ number }) => number, format: whole },
          { title: 'Files', cell: ({ files, follows }) => (files.length > 0 ? files.join(', ') : `Back to step ${follows}`) },
          { title: 'By', cell: ({ author, createdAt }) => `${author}, ${dateTime(createdAt)}` },
          { title: 'Added', value: ({ rowsAdded }) => rowsAdded, format: whole },
          { title: 'Known already', value: ({ rowsKnown }) => rowsKnown, format: whole },
          { title: 'Replaced', value: ({ rowsReplaced }) => rowsReplaced, format: whole },
        ]}
      />
    </Card>
  );
}
