import { keepPreviousData, queryOptions, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { ApiError, request } from '@/api/client';
import { PreviewFilesDocument, RememberedMappingDocument, type ImportOptionsInput } from '@/api/generated/graphql';
import { queryClient, useFixed } from '@/api/hooks';
import { needsChoices, type Mapping } from './choices';

export const uploads = (files: File[]) => files.map((upload) => ({ name: upload.name, upload }));

const previewQuery = (files: File[], options: ImportOptionsInput) =>
  queryOptions({
    queryKey: ['preview', files.map(({ name, size, lastModified }) => [name, size, lastModified]), options],
    queryFn: ({ signal }) => request(PreviewFilesDocument, { files: uploads(files), options }, signal),
    staleTime: Infinity,
    gcTime: 10_000,
  });

/**
 * The mapping of one import, and the preview of the files under it.
 * @param head The version that the files follow, whose mapping is used until the user changes it.
 */
export function useMapping(files: File[], options: ImportOptionsInput, head?: string) {
  const version = useFixed(RememberedMappingDocument, head === undefined ? null : { version: head }).data?.data.version;
  const remembered = version && 'mapping' in version ? version.mapping : null;
  const [chosen, choose] = useState<Mapping>();
  const [asked, setOpen] = useState<boolean>();
  const [explained, setExplained] = useState<unknown>();
  const mapping = chosen ?? remembered;
  const isOpen = files.length > 0 && (asked ?? remembered !== null);
  const query = useQuery({ ...previewQuery(files, { ...options, mapping }), enabled: isOpen, placeholderData: keepPreviousData });

  return {
    /** Null leaves it to the server, which then uses the remembered one. */
    mapping,
    isRemembered: chosen === undefined && remembered !== null,
    choose,
    isOpen,
    setOpen,
    query,
    /** Opens the step if it can settle why the import was refused, and passes the refusal on. */
    offerAfter: async (error: unknown): Promise<never> => {
      // A mutation names its refusal, and a query that is refused gives only its reason.
      const refused = error instanceof ApiError && (error.code ?? 'InvalidInputError') === 'InvalidInputError';
      const answer = refused ? await queryClient.query(previewQuery(files, { ...options, mapping })).catch(() => null) : null;
      const preview = answer?.data.previewFiles;
      if (preview && (needsChoices(preview) || (isOpen && preview.problems.length > 0))) {
        setOpen(true);
        setExplained(error);
      }
      throw error;
    },
    /** The step lists the problems as they stand now, in place of those that were refused. */
    explains: (error: Error) => isOpen && error === explained,
  };
}

export type MappingState = ReturnType<typeof useMapping>;
