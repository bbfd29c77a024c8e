import type { ElementKind } from '@/api/generated/graphql';
import { words } from '@/lib/format';

export function elementName({ elementKind, elementId }: { elementKind: ElementKind; elementId: string }) {
  return elementKind === 'ASSUMPTIONS' || elementKind === 'PORTFOLIO' ? words(elementKind) : `${words(elementKind)} ${elementId}`;
}
