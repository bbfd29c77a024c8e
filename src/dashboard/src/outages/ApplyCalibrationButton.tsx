import { useNavigate } from 'react-router';
import { mutate } from '@/api/client';
import { ApplyCalibrationDocument, NetworkHeadDocument, type RunFragment } from '@/api/generated/graphql';
import { useLive } from '@/api/hooks';
import { FormButton } from '@/ui/Dialog';
import { TextField } from '@/ui/Fields';

export function ApplyCalibrationButton({ run }: { run: RunFragment }) {
  const navigate = useNavigate();
  const version = useLive(NetworkHeadDocument, { scenarioVersion: run.scenarioVersion.id }).data?.data.version;
  const network = version && 'networkVersion' in version ? version.networkVersion?.network : undefined;
  if (!network) return null;
  const input = { networkId: network.id, runId: run.id, expectedVersionId: network.head.id };
  return (
    <FormButton
      label="Apply to the network…"
      primary
      title={`Calibrate ${network.name}`}
      submit="Apply"
      perform={(values) => mutate(ApplyCalibrationDocument, { input: { ...input, message: values.text('message') } })}
      onDone={() => navigate(`/networks/${network.id}/reliability`)}
    >
      <TextField
        label="Message"
        name="message"
        hint={`This adds version ${network.head.number + 1} of the network. Scenarios that follow it move onto that.`}
      />
    </FormButton>
  );
}
