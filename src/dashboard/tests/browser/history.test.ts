import assert from 'node:assert/strict';
import { test } from 'node:test';
import { confirm, follow, inBrowser, press, region, sees } from './support/browser';

const failureRate = (id: string, rate: number) => ({ updateLine: { id, failureRate: rate } });

test(
  'a scenario is seen to fall into conflict, and is rebased with a choice for each',
  inBrowser(async ({ page, open, workspace }) => {
    const { base, scenario } = await workspace.scenarioOn('two-feeders');
    await workspace.commit(scenario, failureRate('L2', 0.05), failureRate('L3', 0.06));
    await open('/');
    await sees(page, 'Up to date');
    await workspace.change('reviseNetwork', {
      networkId: base,
      expectedVersionId: `${base}.1`,
      changes: [failureRate('L2', 0.4), failureRate('L3', 0.5)],
    });
    await sees(page, '1 version behind, 2 conflicts');

    await follow(page, 'Plan');
    await press(page, 'Rebase…');
    await page.getByRole('group', { name: 'Line L2' }).getByLabel('Keep this scenario').check();
    await page
      .getByRole('group', { name: 'Line L3' })
      .getByLabel(/Take the/)
      .check();
    await confirm(page, 'Rebase');
    await sees(page, 'two-feeders · v2');

    assert.equal(await workspace.failureRateOf(`${scenario}.3`, 'L2'), 0.05);
    assert.equal(await workspace.failureRateOf(`${scenario}.3`, 'L3'), 0.5);
  }),
);

test(
  'a branch is edited, merged through a conflict, tagged and reverted',
  inBrowser(async ({ page, open, workspace }) => {
    const { scenario } = await workspace.scenarioOn('two-feeders');
    await open(`/scenarios/${scenario}/history`);
    await press(page, 'Branch…');
    await page.getByLabel('Name of the new scenario').fill('Cable');
    await confirm(page, 'Branch');
    await page.getByRole('heading', { name: 'Cable' }).waitFor();
    await press(region(page, 'Riskiest lines'), 'L2');
    await page.getByLabel('Failures a year').fill('0.02');
    await page.keyboard.press('Enter');
    await press(page, 'Commit…');
    await confirm(page, 'Commit');
    await workspace.commit(scenario, failureRate('L2', 0.3));

    await open(`/scenarios/${scenario}/history`);
    await press(page, 'Merge…');
    await page.getByLabel('Bring in the changes of').selectOption({ label: 'Cable · v2' });
    await press(page.getByRole('dialog'), 'Merge');
    await page.getByLabel(/Take the/).check();
    await confirm(page, 'Merge');
    await sees(region(page, 'Changes'), '0.3 → 0.02');

    await region(page, 'Versions').getByRole('link', { name: /^v2/ }).click();
    await press(region(page, 'Version 2'), 'Tag…');
    await page.getByLabel('Tags', { exact: true }).fill('approved');
    await confirm(page, 'Save');
    await sees(region(page, 'Versions'), 'approved');
    await press(page, 'Revert to it…');
    await confirm(page, 'Revert');
    assert.equal(await workspace.failureRateOf(`${scenario}.4`, 'L2'), 0.3);
  }),
);
