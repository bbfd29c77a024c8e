import assert from 'node:assert/strict';
import { test } from 'node:test';
import { zoomIdentity } from 'd3-zoom';
import { mercator, TileLayer } from '@/map/tiles';

test('the tile under a point is the one that tile servers have there', () => {
  const asked: string[] = [];
  class Image {
    set src(address: string) {
      asked.push(address);
    }
  }
  Object.assign(globalThis, { Image });
  const [x, y] = mercator([13.377, 52.516]);
  const view = zoomIdentity.scale((256 * 2 ** 14) / 360).translate(-x, -y);
  const context = { save: () => undefined, restore: () => undefined } as unknown as CanvasRenderingContext2D;

  new TileLayer('/{z}/{x}/{y}.png', () => undefined).draw(context, view, { width: 1, height: 1 });

  assert.deepEqual(asked, ['/14/8800/5373.png']);
});
