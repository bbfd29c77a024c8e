import { useState } from 'react';
import { SelectField } from '@/ui/Fields';
import {
  asTable,
  choiceOf,
  columnOf,
  LEAVE_OUT,
  withColumn,
  type ColumnMapping,
  type Preview,
  type Sheet,
  type TableMapping,
} from './choices';
import { ColumnChoice, ValueChoices } from './ColumnChoice';
import { Constants } from './Constants';
import { SettledInput } from './SettledInput';

const ROWS_SHOWN = 5;

interface SheetMappingProps {
  sheet: Sheet;
  tables: Preview['tables'];
  entry: TableMapping;
  onChange: (entry: TableMapping) => void;
}

const reveal = (cell: HTMLElement | null) => cell?.scrollIntoView({ block: 'nearest', inline: 'center' });

/** One sheet's first rows, under what each column is read as. */
export function SheetMapping({ sheet, tables, entry, onChange }: SheetMappingProps) {
  const table = entry.ignore ? LEAVE_OUT : (entry.table ?? sheet.table ?? '');
  const fields = tables.find((choice) => choice.table === table)?.fields;
  const [firstStopped] = useState(sheet.columns.find(({ problem }) => problem !== null)?.header);
  const change = (column: ColumnMapping) => onChange(withColumn(entry, column));
  const columns = sheet.columns.map((column) => {
    const given = columnOf(entry, column.header);
    const field = given.ignore ? null : (given.field ?? column.field);
    return { column, given, field, ...choiceOf(field, fields ?? []), onChange: change };
  });
  const classOf = ({ column, field }: (typeof columns)[number]) => (column.problem ? 'stopped' : field === null ? 'unread' : undefined);

  return (
    <>
      <div className="row inline">
        <SelectField<string>
          label="This sheet holds"
          none={table === '' ? 'Nothing that is read' : undefined}
          choices={{ ...Object.fromEntries(tables.map((choice) => [choice.table, choice.table])), [LEAVE_OUT]: 'Leave it out' }}
          value={table}
          onChange={(choice) => onChange({ ...asTable(entry, choice), headerRow: entry.headerRow ?? sheet.headerRow })}
        />
        {/* A GIS's layer has columns and no header. */}
        {(sheet.headerRow !== null || sheet.columns.length === 0) && (
          <label className="header-row">
            Its header is in row
            <SettledInput
              type="number"
              min={1}
              value={String(entry.headerRow ?? sheet.headerRow ?? '')}
              onChange={(row) => onChange({ ...entry, headerRow: row === '' ? null : Number(row), columns: [] })}
            />
          </label>
        )}
      </div>
      <div className="table-scroll sheet">
        <table aria-label={`First rows of ${sheet.sheet}`}>
          <thead>
            <tr>
              {columns.map((one) => (
                <th key={one.column.header} ref={one.column.header === firstStopped ? reveal : undefined} className={classOf(one)}>
                  {one.column.header}
                </th>
              ))}
            </tr>
            {fields && (
              <tr>
                {columns.map((one) => (
                  <td key={one.column.header} className={classOf(one)}>
                    <ColumnChoice {...one} fields={fields} entry={entry} />
                  </td>
                ))}
              </tr>
            )}
          </thead>
          <tbody>
            {sheet.rows.slice(0, ROWS_SHOWN).map((row, index) => (
              <tr key={index}>
                {columns.map((one, position) => (
                  <td key={position} className={classOf(one)} title={row[position]}>
                    {row[position]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {columns.map((one) => (
        <ValueChoices key={one.column.header} {...one} />
      ))}
      {fields && (
        <Constants
          fields={fields.filter((choice) => choice.suffix === null && !choice.required)}
          constants={entry.constants}
          onChange={(constants) => onChange({ ...entry, constants })}
        />
      )}
    </>
  );
}
