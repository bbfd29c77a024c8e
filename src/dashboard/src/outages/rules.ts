import type { OutageRules } from '@/api/generated/graphql';

export const RULES: Record<OutageRules, string> = { IEEE1366: 'IEEE 1366', ANEEL: 'ANEEL (DEC and FEC)' };
