import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FormValues } from '@/lib/form';
import { amount, percent, signed } from '@/lib/format';
import { INDICES } from '@/lib/indices';
import { changesOf, decodeEdits, encodeEdit, withEdits } from '@/network/edits';

test('rounding never hides a small figure or makes a share look whole', () => {
  assert.deepEqual([0, 0.000412, 12.345, 98765.4, -1234.5, null].map(amount), ['0', '0.000412', '12.3', '98,765', '−1,235', '–']);
  assert.deepEqual([0, 0.0001, 0.1234, 0.9999, 1].map(percent), ['0.0%', '<0.1%', '12.3%', '>99.9%', '100.0%']);
  assert.equal(signed(-0.00004, INDICES.saifi.format), '−0.0000400');
  assert.equal(INDICES.asai.format(0.9995678), '99.9568');
});

test('a list of numbers is refused where a comma could mean two things', () => {
  const numbers = (text: string) => {
    const data = new FormData();
    data.set('list', text);
    return new FormValues(data).numbers('list');
  };
  assert.deepEqual(numbers(' 0.8 1, 1.2; 2e3 '), [0.8, 1, 1.2, 2000]);
  assert.equal(numbers(' '), undefined);
  assert.throws(() => numbers('1,500'), /not a number/);
});

test('edits survive an address, later ones replace earlier ones, and malformed ones are dropped', () => {
  const edits = withEdits(
    [
      { kind: 'line.failureRate', id: 'a:b', value: 1 },
      { kind: 'switch', id: 'c' },
    ],
    [{ kind: 'line.failureRate', id: 'a:b', value: 0.25 }],
  );
  const decoded = decodeEdits([...edits.map(encodeEdit), 'pKw::d', 'fromDevice:LASER:c', 'constructor::c']);
  assert.deepEqual(changesOf(decoded), [{ installSwitch: { line: 'c' } }, { updateLine: { id: 'a:b', failureRate: 0.25 } }]);
});

test('any declared field can be edited by a link, also under its bare name', () => {
  const named = encodeEdit({ kind: 'bus.name', id: 'b:1', value: 'Mill: 50%3A' });
  assert.deepEqual(changesOf(decodeEdits([named, 'pKw:5:d', 'toDevice:FUSE:c', 'bus.id:other:d'])), [
    { updateBus: { id: 'b:1', name: 'Mill: 50%3A' } },
    { updateBus: { id: 'd', pKw: 5 } },
    { updateLine: { id: 'c', toDevice: 'FUSE' } },
  ]);
});
