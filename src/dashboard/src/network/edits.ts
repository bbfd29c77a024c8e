import type { ChangeInput, Device, GeneratorInput } from '@/api/generated/graphql';
import { fieldName, findField, type ElementField } from '@/lib/elements';
import { amount, plain, words } from '@/lib/format';
import { DEVICES } from '@/map/symbols';

export type Editable = 'bus' | 'line';

/** An unsaved change. In a URL it is `kind:value:id`, so a what-if can be sent as a link. */
export interface Edit {
  /** An action, or a field such as `line.repairHours`. */
  kind: keyof typeof ACTIONS | `${Editable}.${string}`;
  id: string;
  value?: string | number | boolean;
}

interface Kind {
  on: Editable | 'network';
  /** Null for a value that this kind cannot take. */
  change: (id: string, value: string) => ChangeInput | null;
  describe: (id: string, value: string) => string;
}

const isNumber = (text: string) => text !== '' && Number.isFinite(Number(text));

/** A new generator's edit is on its bus, so a second try there takes the place of the first. */
export const generatorEdit = ({ id, bus, pKw, qKvar }: GeneratorInput): Edit => ({
  kind: 'generator',
  id: bus,
  value: [pKw, qKvar ?? 0].map((power) => Number(power.toPrecision(8))).join(' ') + ` ${id}`,
});

function generatorOf(bus: string, value: string) {
  const [pKw = '', qKvar = '', ...id] = value.split(' ');
  return isNumber(pKw) && isNumber(qKvar) ? { id: id.join(' '), bus, pKw: Number(pKw), qKvar: Number(qKvar) } : null;
}

export const newGenerators = (edits: Edit[]) =>
  edits.flatMap(({ kind, id, value }) => (kind === 'generator' && generatorOf(id, String(value))) || []);

const ACTIONS = {
  switch: { on: 'line', change: (line) => ({ installSwitch: { line } }), describe: (line) => `Add a switch on ${line}` },
  open: { on: 'line', change: (line) => ({ openLine: { line } }), describe: (line) => `Open ${line}` },
  close: { on: 'line', change: (line) => ({ closeTie: { line } }), describe: (line) => `Close ${line}` },
  generator: {
    on: 'bus',
    change: (bus, value) => {
      const addGenerator = generatorOf(bus, value);
      return addGenerator && { addGenerator };
    },
    describe: (bus, value) => {
      const { pKw = 0, qKvar = 0 } = generatorOf(bus, value) ?? {};
      return `Connect ${plain(pKw / 1000)} MW at ${bus}${qKvar < 0 ? `, absorbing ${amount(-qKvar)} kvar` : ''}`;
    },
  },
  growth: {
    on: 'network',
    change: (id, factor) => (isNumber(factor) ? { growLoad: { factor: Number(factor), customerClass: id || null } } : null),
    describe: (id, factor) => `${id ? `Load of class ${id}` : 'All load'} × ${plain(Number(factor))}`,
  },
} satisfies Record<string, Kind>;

export const choiceName = (choice: string) => (Object.hasOwn(DEVICES, choice) ? DEVICES[choice as Device] : words(choice));

/** Undefined for a text that the field cannot hold. */
function valueOf({ shape, choices }: ElementField, text: string) {
  if (shape === 'number' || shape === 'whole') return isNumber(text) ? Number(text) : undefined;
  if (shape === 'flag') return text === 'true';
  if (shape === 'choice') return choices?.includes(text) ? text : undefined;
  return shape === 'text' ? text || null : undefined;
}

function fieldKind(on: Editable, field: ElementField): Kind {
  return {
    on,
    change: (id, text) => {
      const value = valueOf(field, text);
      if (value === undefined) return null;
      return on === 'bus' ? { updateBus: { id, [field.name]: value } } : { updateLine: { id, [field.name]: value } };
    },
    describe: (id, text) => {
      const value = valueOf(field, text);
      const shown = typeof value === 'number' ? plain(value) : typeof value === 'boolean' ? (value ? 'yes' : 'no') : (value ?? 'none');
      return `${id}, ${fieldName(on, field.name)}: ${field.shape === 'choice' ? choiceName(text).toLowerCase() : shown}`;
    },
  };
}

function findKind(kind: string): Kind | undefined {
  if (Object.hasOwn(ACTIONS, kind)) return ACTIONS[kind as keyof typeof ACTIONS];
  const [on, name = ''] = kind.split('.');
  if (on !== 'bus' && on !== 'line') return undefined;
  const field = findField(on, name);
  return field && !field.isKey ? fieldKind(on, field) : undefined;
}

/** A link may name a field without its kind of element. */
const qualified = (kind: string) => ([kind, `bus.${kind}`, `line.${kind}`].find(findKind) ?? kind) as Edit['kind'];

// Only the value is escaped: the id is all that follows it.
const escaped = (value: string) => value.replaceAll('%', '%25').replaceAll(':', '%3A');
const unescaped = (value: string) => value.replaceAll('%3A', ':').replaceAll('%25', '%');

export const encodeEdit = ({ kind, value = '', id }: Edit) => `${kind}:${escaped(String(value))}:${id}`;

export function decodeEdits(texts: string[]): Edit[] {
  return texts.flatMap((text) => {
    const [kind = '', value = '', ...id] = text.split(':');
    const edit = { kind: qualified(kind), value: unescaped(value), id: id.join(':') };
    return changesOf([edit]).length > 0 ? [edit] : [];
  });
}

export const changesOf = (edits: Edit[]) => edits.flatMap((edit) => findKind(edit.kind)?.change(edit.id, String(edit.value ?? '')) ?? []);

export const describeEdit = (edit: Edit) => findKind(edit.kind)?.describe(edit.id, String(edit.value ?? '')) ?? '';

export const targetOf = (edit: Edit) => findKind(edit.kind)?.on ?? 'network';

/** A later edit of the same field takes the place of the earlier one. */
export function withEdits(edits: Edit[], added: Edit[]) {
  const field = ({ kind, id }: Edit) => `${kind === 'close' ? 'open' : kind}:${id}`;
  return [...edits.filter((edit) => !added.some((other) => field(other) === field(edit))), ...added];
}
