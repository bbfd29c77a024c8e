import { ApiError, reasonFor, request } from '@/api/client';
import {
  PreviewReimportDocument,
  type MatchCorrectionInput,
  type PreviewFragment,
  type PreviewReimportInput,
} from '@/api/generated/graphql';
import { createStore } from '@/lib/store';

/** An export that is not saved yet, with what it would do. It holds the user's files, so it lasts only as long as the page. */
export interface Draft {
  input: PreviewReimportInput & { corrections: MatchCorrectionInput[] };
  message: string | undefined;
  preview: PreviewFragment;
}

export const draftStore = createStore<Draft | undefined>(undefined);

/** A refusal leaves the draft as it was, so that the preview on screen is always of the input that would be saved. */
export async function redraft({ input, message, preview: last }: Omit<Draft, 'preview'> & { preview?: PreviewFragment }) {
  const answer = await request(PreviewReimportDocument, { input });
  const preview = answer.data.previewReimport;
  if (!preview) throw new ApiError(reasonFor(answer) ?? 'There is no such network.');
  if (input.corrections.length > 0 && preview.headVersionId !== last?.headVersionId)
    throw new ApiError('The network has gained a version, in which these ids may name other elements. Preview it again.');
  draftStore.set({ input, message, preview });
}

/** Returns the path of the preview. */
export async function startReimport(input: PreviewReimportInput, message: string | undefined) {
  await redraft({ input: { ...input, corrections: [] }, message });
  return `/networks/${input.networkId}/preview`;
}
