import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Page } from 'playwright-core';
import { confirm, figure, follow, inBrowser, press, region, sees } from './support/browser';
import { filesOf, type TextFile } from './support/Workspace';

async function preview(page: Page, files: TextFile[]) {
  await press(page, 'Import again…');
  await page
    .locator('input[type=file]')
    .setInputFiles(files.map(({ name, content }) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(content) })));
  await confirm(page, 'Preview');
}

const row = (page: Page, card: string, name: string | RegExp) => region(page, card).getByRole('row', { name });

test(
  'a renumbered export is previewed, corrected and saved, and compared with what was before',
  inBrowser(async ({ page, open, workspace }) => {
    const { base, scenario } = await workspace.scenarioOn('two-feeders', 'Upgrades');
    await workspace.commit(scenario, { updateLine: { id: 'L4', failureRate: 0.1 } });
    await workspace.change('followScenario', { scenarioId: scenario, following: true });
    await open(`/networks/${base}/history`);
    await preview(page, filesOf('next-month'));

    assert.equal(await figure(page, 'Load'), '1,040');
    await sees(page, 'ampacity_a');
    await row(page, 'Matches', 'Split Line L3 203, 204').waitFor();
    await sees(row(page, 'Feeders', /^201/), 'was L1');
    await sees(row(page, 'Scenarios', 'Upgrades'), 'Follows by itself');

    await page.getByLabel('Find an id').fill('L4');
    await press(page, 'Correct line L4');
    await page.getByLabel('Id in the export').fill('nowhere');
    await press(page, 'Update the preview');
    await sees(page.getByRole('alert'), 'nowhere');
    await page.getByLabel('It is gone').check();
    await confirm(page, 'Update the preview');
    await sees(row(page, 'Scenarios', 'Upgrades'), 'Needs a person');
    await press(page, 'Undo: Line L4 is gone');
    await sees(row(page, 'Scenarios', 'Upgrades'), 'Follows by itself');
    assert.equal(await workspace.read(`${base}.2`, 'id'), null);

    await press(page, 'Save…');
    await confirm(page, 'Save');
    await sees(row(page, 'Changes', 'Bus 103 was b'), '400 → 440');
    await row(page, 'Matches', 'Reversed Line T 207').waitFor();
    await follow(page, 'Compare with its parent');
    await sees(page, 'Outage time');
    await sees(page, 'Added, or a new device');
    assert.equal(await page.locator('.map-legend').getByText('Removed').count(), 0);
  }),
);

test(
  'a person picks among the candidates of an element in doubt, and the correction is saved',
  inBrowser(async ({ page, open, workspace }) => {
    const withTwins = (first: string, second: string) =>
      filesOf('two-feeders').map(({ name, content }) => {
        const rows = [first, second].map((id) =>
          name === 'buses.csv' ? `${id},false,,50,5\n` : `to-${id},c,${id},false,0.1,0.1,90,0.1,2,,\n`,
        );
        return { name, content: content + rows.join('') };
      });
    const { base } = await workspace.scenarioOn('two-feeders');
    await workspace.reimport(`${base}.1`, withTwins('f', 'g'));
    await open(`/networks/${base}/history`);
    await preview(page, withTwins('x', 'y'));

    await row(page, 'Matches', /In doubt Bus f (x or y|y or x)/).waitFor();
    await press(page, 'Correct bus f');
    await page.getByLabel('It is bus y').check();
    await confirm(page, 'Update the preview');
    await row(page, 'Matches', 'Renamed Bus g x').waitFor();
    await press(page, 'Save…');
    await confirm(page, 'Save');
    await region(page, 'Version 3').waitFor();
    await row(page, 'Matches', 'Renamed Line to-f to-y').waitFor();
  }),
);

test(
  'another network is flagged and holds its follower back, until it is reverted or accepted',
  inBrowser(async ({ page, open, workspace }) => {
    const { base, scenario } = await workspace.scenarioOn('demo-utility', 'Follower');
    await workspace.change('followScenario', { scenarioId: scenario, following: true });
    await open(`/networks/${base}/history`);
    await preview(page, filesOf('two-feeders'));
    await sees(page.getByRole('alert'), 'It looks like another network');
    await sees(row(page, 'Scenarios', 'Follower'), 'Waits for acceptance');
    await press(page, 'Save…');
    await confirm(page, 'Save');

    await open(`/scenarios/${scenario}/history`);
    await sees(page, 'This scenario waits');
    await follow(page, 'Review it');
    await press(page, 'Revert…');
    await confirm(page, 'Revert');
    assert.equal(await workspace.eensOf(`${base}.3`), await workspace.eensOf(`${base}.1`));
    await open(`/scenarios/${scenario}/history`);
    await sees(page, 'demo-utility · v3');

    await workspace.reimport(`${base}.3`, filesOf('two-feeders'));
    await press(page, 'Accept…');
    await confirm(page, 'Accept');
    await sees(page, 'demo-utility · v4');
  }),
);

test(
  'a saved study says which of its rules the new export has lost',
  inBrowser(async ({ page, open, workspace }) => {
    const { base, scenario } = await workspace.scenarioOn('two-feeders');
    const study = { switches: { count: 1, forced: ['T'] } };
    await workspace.change('startRun', { scenarioVersionId: `${scenario}.1`, study, saveAs: 'Best switch' });
    await workspace.change('followScenario', { scenarioId: scenario, following: true });
    const withoutTie = filesOf('next-month').map(({ name, content }) => ({ name, content: content.replace(/^207,.*\n/m, '') }));
    await workspace.reimport(`${base}.1`, withoutTie);

    await open(`/scenarios/${scenario}/studies`);
    await page.locator('a[href$=".run.2"]').first().click();
    await sees(page.getByRole('note').filter({ hasText: 'could not follow the network' }), "'T'");
  }),
);
