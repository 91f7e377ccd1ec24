/** The coordinate that numbers shapes which lie at one place, since no two values of an axis may be equal. */
export const TWIN = 'twin';

/** An axis of a CoverageJSON domain. */
export interface CoverageJSONAxis {
  /** Its coordinates, tuples or polygons. */
  readonly values?: readonly unknown[];
  /** The first coordinate of a regular axis. */
  readonly start?: number;
  /** Its last coordinate. */
  readonly stop?: number;
  /** How many coordinates it has. */
  readonly num?: number;
  /** The two edges of each cell, in order. On a time axis they are texts, which need a cast. */
  readonly bounds?: readonly number[];
  /** `tuple` or `polygon`, on a composite axis. */
  readonly dataType?: string;
  /** What each part of a tuple is. */
  readonly coordinates?: readonly string[];
}

/** A CoverageJSON Coverage with its domain and ranges embedded. */
export interface CoverageJSON {
  /** Always `Coverage`. */
  readonly type: string;
  /** Where and when its values are. */
  readonly domain: {
    readonly type?: string;
    readonly domainType?: string;
    readonly axes: Readonly<Record<string, CoverageJSONAxis>>;
    readonly referencing?: readonly {
      readonly coordinates: readonly string[];
      readonly system: {
        readonly type: string;
        readonly id?: string;
        readonly wkt?: string;
        readonly calendar?: string;
        readonly timeScale?: string;
        readonly targetConcept?: { readonly label: Readonly<Record<string, string>> };
        readonly cs?: {
          readonly csAxes?: readonly {
            readonly name?: Readonly<Record<string, string>>;
            readonly direction?: string;
            readonly unit?: { readonly symbol?: string | { readonly value: string } };
          }[];
        };
      };
    }[];
  };
  /** What each field means. */
  readonly parameters?: Readonly<
    Record<
      string,
      {
        readonly type?: string;
        readonly unit?: {
          readonly symbol?: string | { readonly value: string };
          readonly label?: Readonly<Record<string, string>>;
        };
        readonly observedProperty?: {
          readonly label?: Readonly<Record<string, string>>;
          readonly categories?: readonly { readonly id: string; readonly label?: Readonly<Record<string, string>> }[];
        };
        readonly categoryEncoding?: Readonly<Record<string, number | readonly number[]>>;
      }
    >
  >;
  /** The values of each field. */
  readonly ranges: Readonly<
    Record<
      string,
      {
        readonly type: string;
        readonly dataType: string;
        readonly axisNames?: readonly string[];
        readonly shape?: readonly number[];
        readonly values: readonly (number | string | null)[];
      }
    >
  >;
}
