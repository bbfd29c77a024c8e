import type { MappingFragment, PreviewFilesQuery } from '@/api/generated/graphql';

export type Mapping = MappingFragment;
export type TableMapping = Mapping['tables'][number];
export type ColumnMapping = TableMapping['columns'][number];
export type Preview = NonNullable<PreviewFilesQuery['previewFiles']>;
export type Sheet = Preview['sheets'][number];
export type Column = Sheet['columns'][number];
export type FieldChoice = Preview['tables'][number]['fields'][number];

/** The choice to leave a sheet or a column out. No table or field has this name. */
export const LEAVE_OUT = '-';

export const entryOf = (mapping: Mapping, sheet: string): TableMapping =>
  mapping.tables.find((entry) => entry.sheet === sheet) ?? {
    sheet,
    table: null,
    ignore: false,
    headerRow: null,
    columns: [],
    constants: [],
  };

const blankColumn = (header: string): ColumnMapping => ({ header, field: null, unit: null, factor: null, ignore: false, values: [] });

export const columnOf = (entry: TableMapping, header: string) =>
  entry.columns.find((column) => column.header === header) ?? blankColumn(header);

/** A table has one sheet, so another that was read as it is left out. */
export const withEntry = (mapping: Mapping, entry: TableMapping): Mapping => ({
  tables: [
    ...mapping.tables
      .filter((other) => other.sheet !== entry.sheet)
      .map((other) => (entry.table !== null && other.table === entry.table ? asTable(other, LEAVE_OUT) : other)),
    entry,
  ],
});

/** What was said of the columns of one table means nothing in another. */
export const asTable = (entry: TableMapping, choice: string): TableMapping => ({
  ...entry,
  table: choice === LEAVE_OUT || choice === '' ? null : choice,
  ignore: choice === LEAVE_OUT,
  columns: [],
  constants: [],
});

/** A field has one column, so another that was read as it is left out. */
export const withColumn = (entry: TableMapping, column: ColumnMapping): TableMapping => ({
  ...entry,
  columns: [
    ...entry.columns
      .filter((other) => other.header !== column.header)
      .map((other) => (column.field !== null && other.field === column.field ? asField(other.header, LEAVE_OUT) : other)),
    column,
  ],
});

/** A unit or a meaning that was chosen for another field does not carry over. */
export const asField = (header: string, choice: string): ColumnMapping => ({
  ...blankColumn(header),
  field: choice === LEAVE_OUT || choice === '' ? null : choice,
  ignore: choice === LEAVE_OUT,
});

/** Takes a field such as `cost_capex` apart. */
export function choiceOf(field: string | null, fields: FieldChoice[]): { choice?: FieldChoice; suffix?: string } {
  const plain = fields.find((choice) => choice.field === field && choice.suffix === null);
  if (plain || field === null) return { choice: plain };
  const [choice] = fields
    .filter((family) => family.suffix !== null && `${field}_`.startsWith(`${family.field}_`))
    .sort((a, b) => b.field.length - a.field.length);
  return { choice, suffix: choice && field.slice(choice.field.length + 1) };
}

/** A newly chosen family gets the first year that no column has yet, or the column's own title as its resource. */
export function firstMember(choice: FieldChoice, header: string, entry: TableMapping) {
  if (choice.suffix === null) return choice.field;
  if (choice.suffix !== 'year') return `${choice.field}_${header}`;
  let year = 1;
  while (entry.columns.some((column) => column.field === `${choice.field}_${year}`)) year++;
  return `${choice.field}_${year}`;
}

/** Whether a choice of tables, columns or values could settle what stops the import, as against a fault in the data. */
export const needsChoices = ({ sheets, problems, kind }: Preview) =>
  sheets.length > 0 &&
  problems.length > 0 &&
  (kind === null ||
    sheets.some(({ columns }) => columns.some(({ problem }) => problem !== null)) ||
    problems.some(({ file, remedy }) => file === 'mapping' || remedy?.includes('mapping')));
