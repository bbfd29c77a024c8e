import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import type { Page } from 'playwright-core';
import { confirm, figure, inBrowser, press, region, sees } from './support/browser';

const csv = (name: string, ...rows: string[]) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(rows.join('\n')) });

/** Nothing says what its lengths are in, nor what its gear is. */
const utility = (length: number) => [
  csv('buses.csv', 'id,source,p_kw,customers', 'S,yes,0,0', 'A,no,100,10', 'B,no,100,10'),
  csv('lines.csv', 'id,from,to,Length (spans),Gear', `a,S,A,${length},K1`, 'b,A,B,1000,K2'),
];

const addFiles = (page: Page, files: ReturnType<typeof csv>[]) => page.getByRole('dialog').locator('input[type=file]').setInputFiles(files);

async function startImport(page: Page, name: string, files: ReturnType<typeof csv>[]) {
  await page.locator('input[type=file]').setInputFiles(files);
  await page.getByLabel('Name', { exact: true }).fill(name);
}

test(
  'a column that stops an import is settled in the mapping step, whose choices are saved, loaded and remembered',
  inBrowser(async ({ page, open, workspace }) => {
    await open('/');
    await startImport(page, 'Valley', utility(2000));
    await press(page.getByRole('dialog'), 'Import');

    const step = region(page, 'Columns and units');
    await sees(step.getByRole('table', { name: 'First rows of lines' }), '2000');
    await step.getByLabel('Read Length (spans) as').selectOption('length_km');
    await step.getByLabel('Unit of Length (spans)').fill('m');
    await page.keyboard.press('Enter');
    await step.getByLabel('Read Gear as').selectOption('from_device');
    await step.getByLabel('K1 means').selectOption('breaker');
    await step.getByLabel('K2 means').selectOption('fuse');
    await sees(step, 'The files can be read like this.');
    const [download] = await Promise.all([page.waitForEvent('download'), press(step, 'Save the mapping')]);
    await confirm(page, 'Import');
    await sees(page, '3 km');

    const network = /networks\/(\w+)/.exec(page.url())?.[1] ?? '';
    const linesOf = async (version: string) =>
      (await workspace.read<{ networkModel: { lines: object[] } }>(version, 'networkModel { lines { lengthKm fromDevice } }')).networkModel
        .lines;
    const lines = (lengthKm: number) => [
      { lengthKm, fromDevice: 'BREAKER' },
      { lengthKm: 1, fromDevice: 'FUSE' },
    ];
    assert.deepEqual(await linesOf(`${network}.1`), lines(2));

    await press(page, 'Import again…');
    await sees(step, 'The mapping of the last import is used again.');
    await addFiles(page, utility(2100));
    await step.getByRole('button', { name: 'lines' }).click();
    assert.equal(await step.getByLabel('Unit of Length (spans)').inputValue(), 'm');
    await confirm(page, 'Preview');
    await press(page, 'Save…');
    await confirm(page, 'Save');
    await sees(page, 'Network, version 2');
    assert.deepEqual(await linesOf(`${network}.2`), lines(2.1));

    await open('/');
    await startImport(page, 'Hills', utility(5000));
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(step, 'Load a mapping…')]);
    await chooser.setFiles({ name: 'mapping.json', mimeType: 'application/json', buffer: readFileSync(await download.path()) });
    await sees(step, 'The files can be read like this.');
    await confirm(page, 'Import');
    await sees(page, '6 km');
  }),
);

test(
  'sheets that nothing identifies are named in the mapping step, and a file that is no mapping is refused',
  inBrowser(async ({ page, open }) => {
    await open('/');
    await startImport(page, 'Coded', [csv('T1.csv', 'K,Q,Z', 'S,1,0', 'A,0,70'), csv('T2.csv', 'K,K1,K2', 'a,S,A')]);
    await press(page.getByRole('dialog'), 'Import');

    const step = region(page, 'Columns and units');
    const sheets = { T1: ['buses', { K: 'id', Q: 'source', Z: 'p_kw' }], T2: ['lines', { K: 'id', K1: 'from', K2: 'to' }] } as const;
    for (const [sheet, [table, fields]] of Object.entries(sheets)) {
      await step.getByRole('button', { name: sheet }).click();
      await step.getByLabel('This sheet holds').selectOption(table);
      for (const [header, field] of Object.entries(fields)) await step.getByLabel(`Read ${header} as`).selectOption(field);
    }
    await sees(step, 'The files can be read like this.');
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(step, 'Load a mapping…')]);
    await chooser.setFiles({ name: 'other.json', mimeType: 'application/json', buffer: Buffer.from('{ "sheets": [] }') });
    await sees(step, 'This is not a mapping');
    await confirm(page, 'Import');
    assert.equal(await figure(page, 'Load'), '70');
  }),
);
