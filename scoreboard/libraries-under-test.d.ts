// Only the scoreboard installs these, so the adapters are type-checked without them.
declare module '@thi.ng/morton';
declare module '@turf/turf';
declare module 'covutils';
declare module 'd3-delaunay';
declare module 'everpolate';
declare module 'geowarp';
declare module 'honeycomb-grid';
declare module 'ol/*';
declare module 'pg';
