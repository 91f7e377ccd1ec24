import type { CoordinateReferenceSystem } from '../../api/index.js';
import { crsLabel } from './axes.js';
import { epsgDatum, epsgShifts, epsgSystem, type ShiftArea } from './epsg.js';
import { datumPart, readProjParameters, withoutShift, writeProjParameters } from './proj-string.js';
import { convertPoint, createProjection, type Projection, type XY } from './projection.js';

const datumCode = ({ datum }: CoordinateReferenceSystem) => Number(datum?.replace(/^EPSG:/, ''));

/** Whether a system's definition says more about its datum than its codes do, as with a TOWGS84 of its own. */
export function hasOwnShift(crs: CoordinateReferenceSystem): boolean {
  const registered = [epsgSystem((crs.variantOf ?? crs.id ?? '').replace(/^EPSG:/, '')), epsgDatum(datumCode(crs))];
  return !registered.some((other) => other && datumPart(other.definition ?? '') === datumPart(crs.definition ?? ''));
}

/** The shifts of a system's datum by area. There are none if it has a shift or a grid of its own. */
function areasOf(crs: CoordinateReferenceSystem, definition: string): ShiftArea[] {
  const parameters = readProjParameters(definition);
  // A system that is a sphere on its datum, as some world maps are, has no shift at all.
  if (parameters.has('nadgrids') || !parameters.has('rf') || hasOwnShift(crs)) return [];
  const areas = epsgShifts(datumCode(crs));
  return areas.some(({ shift }) => shift !== parameters.get('towgs84')) ? areas : [];
}

const holds = ({ west, south, east, north }: ShiftArea, { x, y }: XY) =>
  y >= south && y <= north && (west <= east ? x >= west && x <= east : x >= west || x <= east);

/** A system as proj4 runs it, under the datum shift that suits each place. */
export class ShiftedSystem {
  /** Its projection under the shift of its definition, which holds outside every area. */
  readonly usual: Projection;
  readonly #areas: readonly ShiftArea[];
  readonly #byArea: Projection[] = [];
  readonly #create: (definition: string) => Projection;
  #toOwnDatum: [Projection, Projection] | undefined;

  /** @param byArea - False where no shift applies, as between two systems on one datum. */
  constructor(
    crs: CoordinateReferenceSystem,
    private readonly definition: string,
    byArea: boolean,
  ) {
    this.#create = (text) => createProjection(text, crsLabel(crs));
    this.usual = this.#create(definition);
    this.#areas = byArea ? areasOf(crs, definition) : [];
  }

  get varies(): boolean {
    return this.#areas.length > 0;
  }

  /** The longitude from Greenwich and the latitude of a point, on its own datum. That is near enough to choose an area. */
  placeOf(point: XY): XY {
    if (!this.#toOwnDatum) {
      const plain = withoutShift(this.definition);
      const ellipsoid = [...readProjParameters(datumPart(plain))].filter(([key]) => key !== 'pm');
      this.#toOwnDatum = [this.#create(plain), this.#create(`+proj=longlat ${writeProjParameters(ellipsoid)}`)];
    }
    const { x, y } = convertPoint(...this.#toOwnDatum, point);
    return { x: x - 360 * Math.round(x / 360), y };
  }

  /** It depends on the place alone, never on which other positions are asked for. So tiles meet without a seam. */
  at(place: XY): Projection {
    const index = this.#areas.findIndex((area) => holds(area, place));
    if (index < 0) return this.usual;
    this.#byArea[index] ??= this.#create(`${withoutShift(this.definition)} +towgs84=${this.#areas[index].shift}`);
    return this.#byArea[index];
  }
}

/** Converts a point from one system to another. Geographic coordinates are in degrees. */
export function convertShifted(source: ShiftedSystem, target: ShiftedSystem, point: XY): XY {
  if (!source.varies && !target.varies) return convertPoint(source.usual, target.usual, point);
  const place = source.placeOf(point);
  return convertPoint(source.at(place), target.at(place), point);
}
