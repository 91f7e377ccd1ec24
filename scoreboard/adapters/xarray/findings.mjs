/** @type {import('../../findings.mjs').Finding[]} */
export const findings = [
  {
    title: 'Samples outside `valid_range`, `valid_min` or `valid_max` are read as data. In CF they are missing.',
    explains: ['cf/valid-range', 'cf/valid-ends', 'cf/unsigned-range'],
    code: `import xarray as xr

xr.Dataset({"v": ("x", [1.0, 99.0], {"valid_range": [0.0, 10.0]})}).to_netcdf("file.nc")
print(float(xr.load_dataset("file.nc").v[1]))`,
    right: 'nan',
  },
];
