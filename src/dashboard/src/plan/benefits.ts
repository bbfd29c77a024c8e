import { INDICES, type IndexName } from '@/lib/indices';

export const savedHeading = (index: IndexName) => `${INDICES[index].label} saved (${INDICES[index].unit})`;

/** A benefit is the difference of two sums, and their rounding is no benefit. */
export const withoutNoise = (saved: number) => (Math.abs(saved) < 1e-9 ? 0 : saved);
