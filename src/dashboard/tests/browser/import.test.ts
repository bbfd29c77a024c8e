import assert from 'node:assert/strict';
import { test } from 'node:test';
import { confirm, figure, follow, inBrowser, press, region, sees } from './support/browser';
import { filesOf } from './support/Workspace';

test(
  'dropped files become a network, with a report, and then a scenario',
  inBrowser(async ({ page, open }) => {
    await open('/');
    await sees(page, 'Nothing here yet');
    const dataTransfer = await page.evaluateHandle((files) => {
      const transfer = new DataTransfer();
      for (const { name, content } of files) transfer.items.add(new File([content], name));
      return transfer;
    }, filesOf('two-feeders'));
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    await page.getByLabel('Name', { exact: true }).fill('Two feeders');
    await confirm(page, 'Import');

    assert.deepEqual([await figure(page, 'Buses'), await figure(page, 'Ties'), await figure(page, 'Load')], ['7', '1', '1,000']);
    await press(page, 'New scenario…');
    await page.getByLabel('Name', { exact: true }).fill('First plan');
    await page.getByLabel('Network', { exact: true }).waitFor();
    await confirm(page, 'Create');
    await sees(page, 'Automatic layout');
    await follow(page, 'Overview');
    await sees(region(page, 'Scenarios').getByRole('row', { name: 'First plan' }), 'Up to date');
  }),
);

test(
  'a faulty file is refused with its place, and the mended one is taken',
  inBrowser(async ({ page, open }) => {
    const files = (mistake: string) =>
      filesOf('two-feeders').map(({ name, content }) => ({
        name,
        mimeType: 'text/csv',
        buffer: Buffer.from(content.replace('L2,a,b', mistake)),
      }));
    await open('/');
    await page.getByLabel('Drop a network').setInputFiles(files('L2,a,nowhere'));
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('Name', { exact: true }).fill('Mended');
    await press(dialog, 'Import');
    assert.match(await dialog.getByRole('alert').innerText(), /lines\.csv, row 3.*nowhere/);

    await dialog.locator('input[type=file]').setInputFiles(files('L2,a,b'));
    await confirm(page, 'Import');
    assert.equal(await figure(page, 'Lines'), '5');
  }),
);

test(
  'a loop is refused with a way on, and taking it leaves a warning',
  inBrowser(async ({ page, open }) => {
    const tables = {
      'buses.csv': 'id,source,p_kw\ns,yes,0\na,,5\nb,,5',
      'lines.csv': 'id,from,to,length_km\nsa,s,a,1\nab,a,b,1\nsb,s,b,1',
    };
    await open('/');
    await page
      .getByLabel('Drop a network')
      .setInputFiles(Object.entries(tables).map(([name, text]) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) })));
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('Name', { exact: true }).fill('Ring');
    await press(dialog, 'Import');
    await dialog.getByLabel('Open ab, which breaks every loop').check();
    await confirm(page, 'Import');

    assert.equal(await figure(page, 'Ties'), '1');
    await sees(page, "were opened, as asked (1): 'ab'");
  }),
);

test(
  'a fresh export becomes a new version, and the workspace moves to another',
  inBrowser(async ({ page, open, workspace }) => {
    await open(`/networks/${(await workspace.scenarioOn('two-feeders')).base}/report`);
    await press(page, 'Import again…');
    for (const { name, content } of filesOf('two-feeders')) {
      await page
        .locator('input[type=file]')
        .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(content.replace(',400,', ',450,')) });
    }
    await confirm(page, 'Preview');
    await press(page, 'Save…');
    await confirm(page, 'Save');
    await sees(region(page, 'Changes'), '400 → 450');

    await follow(page, 'Overview');
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Export workspace')]);
    await page.goto(new URL(`/?workspace=${workspace.name}-2`, page.url()).href);
    await sees(page, 'Nothing here yet');
    await press(page, 'Restore…');
    await page.getByLabel('Exported file').setInputFiles(await download.path());
    await confirm(page, 'Restore');
    await sees(page, '1 version behind');
  }),
);

test(
  'what an import warned of stands once above the figures of its scenario, its runs and its comparisons',
  inBrowser(async ({ page, open, workspace }) => {
    const files = [
      ...filesOf('two-feeders').map(({ name, content }) => ({ name, content })),
      { name: 'scribbles.csv', content: 'what\nlunch' },
    ];
    type Made = Record<'made', { id: string }>;
    const network = (await workspace.change<Made>('importNetwork', { name: 'Untidy', files }, 'made: network { id }')).made.id;
    const input = { name: 'Plan', networkVersionId: `${network}.1` };
    const scenario = (await workspace.change<Made>('createScenario', input, 'made: scenario { id }')).made.id;
    const study = { scenarioVersionId: `${scenario}.1`, study: { switches: { count: 1 } } };
    const run = (await workspace.change<Made>('startRun', study, 'made: run { id }')).made.id;

    for (const [path, loaded] of [
      [`/scenarios/${scenario}/map`, 'Riskiest lines'],
      [`/scenarios/${scenario}/reliability`, 'SAIDI'],
      [`/scenarios/${scenario}/studies/runs/${run}`, 'EENS'],
      [`/compare?baseline=${network}.1&with=${scenario}.1`, 'Side by side'],
    ] as const) {
      await open(path);
      await sees(page, loaded);
      await sees(page, '1 warning from the import.');
      assert.equal(await page.getByRole('note').filter({ hasText: 'scribbles.csv' }).count(), 1, path);
    }
    await open('/');
    await sees(page, '1 import warning');
  }),
);
