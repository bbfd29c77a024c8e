import { VersionInfoDocument, type VersionInfoFragment } from '@/api/generated/graphql';
import { useFixed } from '@/api/hooks';

/** The network version whose ids a version's elements have. */
export const networkPinOf = (version: VersionInfoFragment) =>
  version.__typename === 'ScenarioVersion' ? version.networkVersion?.id : version.__typename === 'NetworkVersion' ? version.id : undefined;

export function useNetworkPin(versionId: string | undefined) {
  const version = useFixed(VersionInfoDocument, versionId ? { version: versionId } : null).data?.data.version;
  return version ? networkPinOf(version) : undefined;
}
