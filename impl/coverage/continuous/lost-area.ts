import { clipNearer, ringArea } from '../../geometry/planar.js';

/**
 * Natural-neighbour weights: how much of its Thiessen polygon each site would lose to a new one at the origin.
 *
 * @param first - The site nearest to the origin.
 * @param offsetOf - A site's position from the origin.
 * @param reach - Half the side of a square that stands in for the whole plane.
 */
export function lostAreas<Site>(
  first: Site,
  offsetOf: (site: Site) => readonly number[],
  neighboursOf: (site: Site) => readonly Site[],
  reach: number,
): Map<Site, number> {
  const origin = [0, 0];
  const plane = [
    [-reach, -reach],
    [reach, -reach],
    [reach, reach],
    [-reach, reach],
  ];
  const areas = new Map<Site, number>();
  if (offsetOf(first).every((value) => value === 0)) return areas.set(first, 1);
  // A Set visits what is added while it is iterated.
  const sites = new Set([first]);
  for (const site of sites) {
    const offset = offsetOf(site);
    const neighbours = neighboursOf(site);
    const area = ringArea(
      neighbours.reduce((ring, other) => clipNearer(ring, offset, offsetOf(other)), clipNearer(plane, origin, offset)),
    );
    if (!(area > 0)) continue;
    areas.set(site, area);
    for (const other of neighbours) sites.add(other);
  }
  return areas.size > 0 ? areas : areas.set(first, 1);
}
