import { ExportRepairsDocument, ImportRepairsDocument, type ExportFormat, type RepairFragment } from '@/api/generated/graphql';
import { useFixed } from '@/api/hooks';
import { whole, words } from '@/lib/format';
import { Card } from '@/ui/Card';
import { download, ExportButton } from '@/ui/ExportButton';
import { Table, type Column } from '@/ui/Table';

const LONGEST_MESSAGE = 140;

const COLUMNS: Column<RepairFragment>[] = [
  { title: 'Kind', cell: ({ kind }) => words(kind) },
  { title: 'Feature', cell: ({ element, source }) => <span title={source}>{element}</span> },
  {
    title: 'What was found',
    cell: ({ message }) => (
      <span title={message}>{message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE)}…` : message}</span>
    ),
  },
  { title: 'Position (x, y)', cell: ({ x, y }) => (x === null || y === null ? '' : `${x.toFixed(6)}, ${y.toFixed(6)}`) },
];

/** What an import mended in a GIS's drawing, and the loops and islands that it left. Nothing for other formats. */
export function Repairs({ version }: { version: string }) {
  const found = useFixed(ImportRepairsDocument, { version }).data?.data.version;
  const report = found && 'importReport' in found ? found.importReport : null;
  if (!report || report.repairCount === 0) return null;

  const { repairs, repairCount } = report;
  const save = (format: ExportFormat) =>
    download(ExportRepairsDocument, { version, format }, ({ version: asked }) =>
      asked && 'importReport' in asked ? asked.importReport?.exportRepairs : null,
    );
  return (
    <Card
      flush
      title="Found in the drawing"
      hint={
        repairs.length < repairCount
          ? `The ${whole(repairs.length)} most pressing of ${whole(repairCount)}. gridplan inspect --repairs writes them all`
          : 'The most pressing first. Export them as a layer to mend them in the GIS'
      }
      actions={<ExportButton geographic save={save} />}
    >
      <Table rows={repairs} columns={COLUMNS} pageSize={10} />
    </Card>
  );
}
