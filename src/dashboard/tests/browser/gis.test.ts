import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { confirm, figure, follow, inBrowser, region, saveExport, sees } from './support/browser';
import { filesOf } from './support/Workspace';

test(
  'layers that come one by one become a network, whose repairs can be taken back to the GIS',
  inBrowser(async ({ page, open }) => {
    const [lines, ...points] = filesOf('gis-layers').map(({ name, content }) => ({
      name,
      mimeType: 'application/geo+json',
      buffer: Buffer.from(content),
    }));
    await open('/');
    await page.getByLabel('Drop a network').setInputFiles(lines ?? []);
    const dialog = page.getByRole('dialog');
    await dialog.locator('input[type=file]').first().setInputFiles(points);
    await dialog.getByLabel('Name', { exact: true }).fill('Riverside');
    await confirm(page, 'Import');

    assert.deepEqual([await figure(page, 'Ties'), await figure(page, 'Customers')], ['1', '1,781']);
    const repairs = region(page, 'Found in the drawing');
    await sees(repairs, 'It repeats V5');
    assert.match(readFileSync(await saveExport(page, 'GeoPackage', repairs), 'latin1'), /^SQLite format 3/);

    await follow(page, 'Show the map');
    await page.getByRole('application').waitFor();
    assert.equal(await page.getByRole('button', { name: 'Background map' }).count(), 0);
  }),
);
