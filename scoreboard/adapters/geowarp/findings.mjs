/** @type {(values: string, more: string) => string} Two cells onto their own grid. */
const warp = (values, more) => `import geowarp from 'geowarp';

const bbox = [0, 0, 2, 1];
const { data } = geowarp({
  in_data: [${values}], in_layout: '[band][row,column]', in_bbox: bbox, in_width: 2, in_height: 1,
  out_layout: '[band][row,column]', out_bbox: bbox, out_width: 2, out_height: 1,
  ${more},
});
console.log(JSON.stringify(data[0]));`;

/** @type {import('../../findings.mjs').Finding[]} */
export const findings = [
  {
    title: 'Bilinear resampling is half a cell off, so even a grid resampled onto itself changes.',
    explains: ['identity', 'plane', 'bilinear', 'whole-numbers'].map((name) => `processing/${name}`),
    code: warp('[0, 10]', "method: 'bilinear'"),
    right: '[0,10]',
  },
  {
    title: 'A no-data value that float32 only approximates is taken for data, and blended in.',
    explains: ['processing/no-data-never-leaks'],
    code: warp('Float32Array.of(50, -9999.9)', "method: 'near', in_no_data: -9999.9, out_no_data: 0"),
    right: '[50,0]',
  },
];
