import { faultsOf } from './fault.js';
import { misreading, orElse, patching } from './patch.js';

const { convention } = faultsOf('grid-geometry');
const [GENERAL, PLANAR] = ['createGridGeometry', 'createGridGeometry2D'];

export const geometryFaults = [
  convention(
    'every transform is taken to give centres',
    'anchors',
    misreading(GENERAL, () => ({ anchor: 'centre' })),
  ),
  convention(
    'latitude first is not swapped',
    'from-envelope',
    misreading(GENERAL, () => ({ swapXY: false })),
  ),
  convention(
    'reverse is ignored',
    'swap-and-reverse',
    misreading(GENERAL, () => ({ reverse: undefined })),
  ),
  convention(
    'an envelope is kept as it was given',
    'extent-from-envelope',
    patching(GENERAL, (_, { envelope }) => (envelope ? { envelope } : {})),
  ),
  convention(
    'isDefined asks for any of its parts',
    'absent-parts',
    patching(GENERAL, (own) => ({ isDefined: (...parts) => parts.some((part) => own.isDefined(part)) })),
  ),
  convention(
    'an anchor has a default',
    'impossible-parts',
    misreading(GENERAL, ({ anchor = 'corner' }) => ({ anchor })),
  ),
  convention(
    'only a diagonal matrix is axis-aligned',
    'axis-aligned',
    patching(GENERAL, (_, { gridToCRS }) => ({ isAxisAligned: gridToCRS[0][1] === 0 && gridToCRS[1][0] === 0 })),
  ),
  convention(
    'a sub-grid outside is the whole',
    'sub-grid',
    patching(GENERAL, (own) => ({ subGrid: (area) => orElse(() => own.subGrid(area), own) })),
  ),
  convention(
    'upper is towards higher rows',
    'orientations',
    patching(PLANAR, (own) => ({
      getGridToCRS2D: (orientation) => own.getGridToCRS2D(orientation.replace('upper', 'lower')),
    })),
  ),
  convention(
    "the image's axes are always the first two",
    'image-axes',
    patching(PLANAR, () => ({ gridDimensionX: 0, gridDimensionY: 1 })),
  ),
  convention(
    'columns always follow the first axis',
    'axis-dimensions',
    patching(PLANAR, () => ({ axisDimensionX: 0, axisDimensionY: 1 })),
  ),
];
