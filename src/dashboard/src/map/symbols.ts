import type { Device } from '@/api/generated/graphql';
import type { Graph, Plant } from './graph';

type PlantSymbol = 'GENERATOR' | 'CAPACITOR' | 'REGULATOR';

const RING = 'M-1.1 0a1.1 1.1 0 1 0 2.2 0 1.1 1.1 0 1 0-2.2 0';

export const ARROW = 'M1 0-.9.9-.4 0-.9-.9Z';

/** Outlines within a square from -1 to 1, for both the canvas and the legend. */
export const SYMBOLS: Record<Exclude<Device, 'NONE'> | 'SOURCE' | PlantSymbol, { label: string; path: string; filled: boolean }> = {
  SOURCE: { label: 'Source', path: 'M0-1.2 1.2.9H-1.2Z', filled: true },
  BREAKER: { label: 'Breaker', path: 'M-.85-.85H.85V.85H-.85Z', filled: true },
  RECLOSER: { label: 'Recloser', path: 'M-.85-.85H.85V.85H-.85Z', filled: false },
  SWITCH: { label: 'Automatic switch', path: 'M0-1.2 1.2 0 0 1.2-1.2 0Z', filled: true },
  DISCONNECT: { label: 'Disconnect', path: 'M0-1.1 1.1 0 0 1.1-1.1 0Z', filled: false },
  FUSE: { label: 'Fuse', path: 'M-.55 0a.55.55 0 1 0 1.1 0 .55.55 0 1 0-1.1 0', filled: false },
  GENERATOR: { label: 'Generator', path: `${RING}M-.65 0q.325-.8.65 0t.65 0`, filled: false },
  CAPACITOR: { label: 'Capacitor', path: 'M-1.1-.75H1.1V-.2H-1.1ZM-1.1.2H1.1V.75H-1.1Z', filled: true },
  REGULATOR: { label: 'Regulator', path: `${RING}M-.5.5.5-.5M-.1-.5H.5V.1`, filled: false },
};

/** Readers also make shunts of a transformer's iron and of the cable of a tie, which they name `…-charging`. */
export const isCapacitor = ({ id, capacitorKvar }: Plant['shunts'][number]) => (capacitorKvar ?? 0) > 0 && !id.endsWith('-charging');

/** The plant that is drawn, each with its size in its own kind's unit. */
export const drawnPlant = ({ plant }: Graph): Record<PlantSymbol, { bus: string; size: number }[]> => ({
  GENERATOR: plant.generators.map(({ bus, pKw }) => ({ bus, size: pKw })),
  CAPACITOR: plant.shunts.filter(isCapacitor).map(({ bus, capacitorKvar }) => ({ bus, size: capacitorKvar ?? 0 })),
  REGULATOR: plant.regulators.map(({ bus }) => ({ bus, size: 1 })),
});

export const DEVICES: Record<Device, string> = {
  NONE: 'None',
  SWITCH: SYMBOLS.SWITCH.label,
  DISCONNECT: SYMBOLS.DISCONNECT.label,
  FUSE: SYMBOLS.FUSE.label,
  RECLOSER: SYMBOLS.RECLOSER.label,
  BREAKER: SYMBOLS.BREAKER.label,
};
