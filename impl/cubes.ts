/**
 * NetCDF, Zarr and CoverageJSON as coverages with time and height. It is an entry point of its own, so that a program
 * that does not import it bundles none of it.
 *
 * @module geocoverage/cubes
 */

export type { DataCube } from './cube/cube-source.js';
export type { ListedVariable } from './formats/cf/read-cube.js';
export { cubeToCoverageJSON } from './formats/cubes/coverage-json.js';
export { type CubeContents, type CubeOptions, describeCube, openCube } from './formats/cubes/open-cube.js';
export type { CubeInput } from './formats/cubes/open-dataset.js';
export type { ByteRange, ZarrStore } from './formats/zarr/stores.js';
