import { useMutation } from '@tanstack/react-query';
import { Table2, TriangleAlert } from 'lucide-react';
import { useState } from 'react';
import { reasonFor, request } from '@/api/client';
import { ReadMappingDocument } from '@/api/generated/graphql';
import { counted } from '@/lib/format';
import { saveFile } from '@/ui/ExportButton';
import { Badge, ErrorNotice, Loaded, Notice, Problems } from '@/ui/Status';
import { entryOf, withEntry, type Preview, type Sheet } from './choices';
import { SheetMapping } from './SheetMapping';
import type { MappingState } from './useMapping';

function pickFile(onFile: (file: File) => void) {
  const picker = Object.assign(document.createElement('input'), { type: 'file', accept: '.json' });
  picker.addEventListener('change', () => picker.files?.[0] && onFile(picker.files[0]));
  picker.click();
}

/** Shows how the files will be read, and lets the user say otherwise. */
export function MappingStep({ state, hasFiles }: { state: MappingState; hasFiles: boolean }) {
  const { isOpen, isRemembered, query, choose, setOpen } = state;
  const loading = useMutation({
    mutationFn: async (upload: File) => {
      const answer = await request(ReadMappingDocument, { file: { name: upload.name, upload } });
      if (!answer.data.readMapping) throw new Error(reasonFor(answer));
      choose(answer.data.readMapping);
      setOpen(true);
    },
  });
  const problems = query.data?.data.previewFiles?.problems.length ?? 0;
  const json = query.data?.data.previewFiles?.mapping.json;

  return (
    <section className={isOpen ? 'mapping stack' : 'stack'} aria-label="Columns and units">
      {isRemembered && <Notice>The mapping of the last import is used again.</Notice>}
      <div className="row spread">
        {isOpen ? (
          <div className="row">
            <h3>Columns and units</h3>
            {problems > 0 && <Badge tone="error">{counted(problems, 'problem')} to settle, listed below</Badge>}
          </div>
        ) : (
          <button type="button" disabled={!hasFiles} onClick={() => setOpen(true)}>
            <Table2 size={15} />
            Check columns and units…
          </button>
        )}
        <div className="row">
          {isOpen && query.isFetching && <span className="spinner" role="status" aria-label="Reading the files" />}
          {!!state.mapping?.tables.length && (
            <button
              type="button"
              onClick={() => {
                choose({ tables: [] });
              }}
            >
              Forget the mapping
            </button>
          )}
          <button type="button" onClick={() => pickFile(loading.mutate)}>
            Load a mapping…
          </button>
          {isOpen && json !== undefined && (
            <button
              type="button"
              disabled={query.isFetching}
              onClick={() => saveFile('mapping.json', new Blob([json], { type: 'application/json' }))}
            >
              Save the mapping
            </button>
          )}
        </div>
      </div>
      <ErrorNotice error={loading.error} />
      {isOpen && (
        <Loaded query={query} pick={(data) => data.previewFiles} missing="The files cannot be shown">
          {(preview) => <Sheets preview={preview} state={state} />}
        </Loaded>
      )}
    </section>
  );
}

const isStopped = (sheet: Sheet) => sheet.columns.some(({ problem }) => problem !== null);

function Sheets({ preview, state: { mapping, choose, query } }: { preview: Preview; state: MappingState }) {
  const { sheets, problems } = preview;
  // Chosen once, so that the sheet does not change under the hand that has just settled it.
  const [name, setName] = useState(sheets.find(isStopped)?.sheet);
  const sheet = sheets.find((one) => one.sheet === name) ?? sheets[0];
  // Until the server has answered a choice, the next one builds on that choice and not on the preview before it.
  const current = (query.isPlaceholderData && mapping) || preview.mapping;

  return (
    <>
      {sheet ? (
        <>
          <div>
            <div className="segments" role="group" aria-label="Sheets">
              {sheets.map((one) => (
                <button key={one.sheet} type="button" aria-pressed={one === sheet} onClick={() => setName(one.sheet)}>
                  {isStopped(one) && <TriangleAlert className="stopped" size={14} aria-label="Needs a choice:" />}
                  {one.sheet}
                  {one.table !== one.sheet && <small>{one.table ?? 'not read'}</small>}
                </button>
              ))}
            </div>
          </div>
          <SheetMapping
            key={sheet.sheet}
            sheet={sheet}
            tables={preview.tables}
            entry={entryOf(current, sheet.sheet)}
            onChange={(entry) => {
              setName(sheet.sheet);
              choose(withEntry(current, entry));
            }}
          />
        </>
      ) : (
        problems.length === 0 && <p className="muted">This format names its own columns and units, so there is nothing to choose.</p>
      )}
      <div aria-live="polite">
        {problems.length > 0 ? <Problems problems={problems} /> : !query.isFetching && <Notice>The files can be read like this.</Notice>}
      </div>
    </>
  );
}
