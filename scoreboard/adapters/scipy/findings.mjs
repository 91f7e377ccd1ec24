/** @type {import('../../findings.mjs').Finding[]} */
export const findings = [
  {
    title: 'The cubic method of `RegularGridInterpolator` misses its own nodes, from the fifth digit on.',
    explains: ({ id, counterexample }) =>
      id.startsWith('quadrilateral-grid/') && counterexample?.grid?.interpolation === 'bicubic',
    code: `from scipy.interpolate import RegularGridInterpolator

values = [[2, 22, 44, 68], [94, 9, 39, 71], [105, 28, 66, 106], [35, 79, 12, 60], [110, 49, 103, 46]]
surface = RegularGridInterpolator((range(5), range(4)), values, method="cubic")
print(round(surface([(1, 1)])[0], 8))`,
    right: '9.0',
  },
  {
    title: 'Far from the origin, `Delaunay` drops points that are 0.125 m apart, and the surface then misses them.',
    explains: ({ id, counterexample }) =>
      id === 'tin/extreme-magnitudes' || counterexample?.calls.some((call) => /createTinCoverage.*612345/.test(call)),
    code: `import numpy as np
from scipy.spatial import Delaunay

points = np.array([(i, j) for i in range(3) for j in range(3)]) * 0.125 + (612345, 9000000)
print(len(np.unique(Delaunay(points).simplices)))`,
    right: '9',
  },
];
