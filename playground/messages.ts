import type { CoordinateReferenceSystem, Matrix } from 'geocoverage';
import type { RequirementResult } from 'geocoverage/conformance';

export type SampleName = 'terrain' | 'tiny' | 'rotated' | 'land-cover' | 'colour' | 'world';
export type ImplementationName = 'reference' | 'half-cell' | 'no-data';
export type Method = 'nearest-neighbour' | 'bilinear' | 'bicubic';
/** A label and its text. */
export type Fact = readonly [string, string];

export type Input =
  | { readonly sample: SampleName | 'cube' }
  | { readonly files: readonly File[] }
  /** The files of a folder, by their paths in it, which start with a slash. */
  | { readonly folder: string; readonly entries: ReadonlyMap<string, File> };

/** A variable of a file of cubes, and the index on each of its axes. */
export interface CubeChoice {
  readonly variable?: string;
  readonly steps?: Readonly<Record<string, number>>;
}

/** What can be chosen in a file of cubes, and what is. */
export interface CubeChoices {
  readonly variables: readonly string[];
  readonly variable: string;
  readonly axes: readonly { readonly name: string; readonly labels: readonly string[]; readonly step: number }[];
}

/** The values of a variable along an axis, from its step `first`. A missing one is NaN. */
export interface Series {
  readonly name: string;
  readonly axis: string;
  readonly first: number;
  /** The step that is drawn. */
  readonly step: number;
  readonly places: readonly number[];
  readonly values: readonly number[];
  readonly range: readonly [number, number];
  readonly rangeLabels: readonly string[];
}

export interface Summary {
  readonly cube?: CubeChoices;
  readonly name: string;
  readonly facts: readonly Fact[];
  readonly metadata: readonly Fact[];
  /** What can be drawn: one band, or three as red, green and blue. */
  readonly layers: readonly Layer[];
}

export interface Layer {
  readonly label: string;
  readonly bands: readonly number[];
}

export interface View {
  readonly bands: readonly number[];
  readonly method: Method;
  /** Empty for the data's own system. */
  readonly crs: string;
  readonly contours: boolean;
  /** A round one is chosen when absent. */
  readonly interval?: number;
  /** The width and height that the picture must fit, in CSS pixels. */
  readonly room: readonly [number, number];
  readonly pixelRatio: number;
}

/** Where a picture lies. */
export interface Frame {
  readonly crs: CoordinateReferenceSystem;
  readonly width: number;
  readonly height: number;
  /** From pixel coordinates, which are whole at corners. */
  readonly pixelToCRS: Matrix;
}

export interface Swatch {
  readonly color: string;
  readonly label: string;
}

export type Legend = { readonly title: string; readonly note?: string } & (
  | { readonly kind: 'ramp'; readonly colors: readonly string[]; readonly min: string; readonly max: string }
  | { readonly kind: 'swatches'; readonly swatches: readonly Swatch[] }
);

export interface Picture {
  readonly bitmap: ImageBitmap;
  readonly frame: Frame;
  readonly legend: Legend;
  readonly caption: string;
  /** Why there are no contours, though they were asked for. */
  readonly problem?: string;
}

export interface Probe {
  readonly frame: Frame;
  readonly pixel: readonly [number, number];
  readonly method: Method;
}

export interface SuiteRun {
  readonly implementation: ImplementationName;
  /** Empty for every class. */
  readonly conformanceClass: string;
  readonly seed: number;
  readonly runs: number;
}

export interface SuiteStep extends Pick<RequirementResult, 'id' | 'class' | 'level' | 'statement' | 'status'> {
  /** How many requirements the run has. */
  readonly total: number;
  readonly counterexample?: { readonly message: string; readonly facts: readonly Fact[]; readonly code: string };
}

/** What the page can ask of a worker. A step reports progress; that of `open` is the share that is done. */
export interface Jobs {
  open: { request: Input; step: number; result: Summary };
  choose: { request: CubeChoice; step: never; result: Summary };
  series: { request: Probe; step: never; result: { readonly series?: Series } };
  draw: { request: View; step: never; result: Picture };
  probe: { request: Probe; step: never; result: readonly Fact[] };
  check: { request: SuiteRun; step: SuiteStep; result: undefined };
}

export type Job = keyof Jobs;

export interface Request<J extends Job = Job> {
  readonly id: number;
  readonly job: J;
  readonly request: Jobs[J]['request'];
}

export type Reply = { readonly id: number } & (
  | { readonly result: Jobs[Job]['result'] }
  | { readonly step: Jobs[Job]['step'] }
  | { readonly error: string }
);
