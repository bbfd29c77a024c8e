import type { ChangeInput, Device } from '@/api/generated/graphql';
import { fieldName, findField, type ElementField } from '@/lib/elements';
import { plain, words } from '@/lib/format';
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

const ACTIONS = {
  switch: { on: 'line', change: (line) => ({ installSwitch: { line } }), describe: (line) => `Add a switch on ${line}` },
  open: { on: 'line', change: (line) => ({ openLine: { line } }), describe: (line) => `Open ${line}` },
  close: { on: 'line', change: (line) => ({ closeTie: { line } }), describe: (line) => `Close ${line}` },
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
