import { useState } from 'react';
import { ApiError } from '@/api/client';
import type { FormValues } from '@/lib/form';
import { counted } from '@/lib/format';
import { CheckField, TextField } from '@/ui/Fields';
import { Notice } from '@/ui/Status';

const LINES_NAMED = 8;

function offerIn(error: unknown) {
  const failure = error instanceof ApiError ? error.failure : undefined;
  return (failure?.__typename === 'InvalidInputError' && failure.problems.find((problem) => problem.offer)?.offer) || undefined;
}

/** The ways on that the server offered when it last refused a network for its loops or islands. */
export function useLoopOffer() {
  const [offer, setOffer] = useState<ReturnType<typeof offerIn>>();
  const note = (error: unknown): never => {
    setOffer((earlier) => offerIn(error) ?? earlier);
    throw error;
  };
  const options = (values: FormValues) => ({
    openLines: [...values.ids('openLines'), ...(values.flag('offeredLines') ? (offer?.openLines ?? []) : [])],
    soundSourcesOnly: values.flag('soundSourcesOnly') || values.flag('offeredSources'),
  });
  return { offer, note, options, forget: () => setOffer(undefined) };
}

export function LoopOffer({ offer }: { offer: ReturnType<typeof offerIn> }) {
  if (!offer) return null;
  const { openLines, hasLoadedIslands, soundSources, sources } = offer;
  const lines = openLines.length > LINES_NAMED ? counted(openLines.length, 'line') : openLines.join(', ');
  const alone = hasLoadedIslands
    ? 'Leave out the islands, and any source that still has a loop'
    : `Study only the sources without a loop (${soundSources} of ${sources})`;
  return (
    <Notice>
      <strong>To go on, choose and import again.</strong> Every result will say what was changed.
      {openLines.length > 0 && <CheckField label={`Open ${lines}, which breaks every loop`} name="offeredLines" />}
      {(hasLoadedIslands || soundSources > 0) && <CheckField label={alone} name="offeredSources" />}
    </Notice>
  );
}

/** For those who know their own open points. */
export function LoopFields() {
  return (
    <>
      <TextField label="Lines to open" name="openLines" placeholder="Ids, separated by commas" />
      <CheckField label="Leave out loaded islands, and sources with a loop" name="soundSourcesOnly" />
    </>
  );
}
