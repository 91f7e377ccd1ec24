import { faultsOf } from '../fault.js';
import { cached, misreading, orElse, patching } from '../patch.js';

const { fault, convention } = faultsOf('image');

const onImage = (changes) => patching('createImage', changes);

export const imageFaults = [
  fault(
    'tiles always start at the first pixel',
    'layout',
    misreading('createImage', ({ minX, minY }) => ({ tileGridXOffset: minX, tileGridYOffset: minY })),
  ),
  fault(
    'tiles are taken for square',
    'layout',
    misreading('createImage', ({ tileWidth }) => ({ tileHeight: tileWidth })),
  ),
  fault(
    'tiles are cached under the sum of their indices',
    'tile',
    onImage((own) => ({
      getTile: cached(
        (x, y) => own.getTile(x, y),
        (x, y) => x + y,
      ),
    })),
  ),
  fault(
    'every tile says that it starts at 0',
    'tile',
    onImage((own) => ({ getTile: (x, y) => ({ ...own.getTile(x, y), x: 0, y: 0 }) })),
  ),
  fault(
    'a tile beyond the image is empty',
    'tile-outside',
    onImage((own) => ({ getTile: (x, y) => orElse(() => own.getTile(x, y), { bands: [] }) })),
  ),
  fault(
    'a region is copied from its first tile alone',
    'region',
    onImage((own, { tileWidth }) => ({
      getData(region) {
        const raster = own.getData(region);
        return {
          ...raster,
          bands: raster.bands.map((samples) => samples.map((sample, i) => (i % raster.width < tileWidth ? sample : 0))),
        };
      },
    })),
  ),
  fault(
    'a region is always float32',
    'region',
    onImage((own) => ({
      getData: (region) => ({
        ...own.getData(region),
        bands: own.getData(region).bands.map((samples) => Float32Array.from(samples)),
      }),
    })),
  ),
  convention(
    'a region outside gives the whole image',
    'region-beyond',
    onImage((own) => ({ getData: (region) => orElse(() => own.getData(region)) ?? own.getData() })),
  ),
  fault(
    'the whole image is its storage',
    'region-is-a-copy',
    onImage((own) => ({
      getData: cached(
        (region) => own.getData(region),
        (region) => JSON.stringify(region),
      ),
    })),
  ),
  fault(
    'a region that is one tile is that tile',
    'region-is-a-copy',
    onImage((own) => ({
      getData(region) {
        const same = (tile) => ['x', 'y', 'width', 'height'].every((key) => tile[key] === region?.[key]);
        return (
          own
            .tileIndices()
            .map((index) => own.getTile(...index))
            .find(same) ?? own.getData(region)
        );
      },
    })),
  ),
];
