// What is behind each failure of terra.
import { counting } from '../files.mjs';

const TERRA = 'suppressPackageStartupMessages(library(terra))';

/** @type {import('../../findings.mjs').Finding[]} */
export const findings = [
  {
    title: 'extract of several points gives a band the scale and offset of another.',
    explains: ['grid-evaluate/many-agrees'],
    file: {
      about: 'two bands of 1 to 12 in 4×3 cells, with x from 10 to 14 and y from 40 to 43, and the scales 1 and 100',
      make: counting({ bands: 2, more: 'data.GetRasterBand(2).SetScale(100)' }),
    },
    code: `${TERRA}\ncat(unlist(extract(rast("file.tif"), cbind(c(10.5, 11.5), 42.5))))`,
    right: '1 2 100 200',
  },
  {
    title: 'merge lets a missing cell of the first raster hide a value of the second.',
    explains: ['processing/mosaic', 'processing/mosaic-of-layers'],
    code: `${TERRA}\ncat(values(merge(rast(rbind(c(NA, 2))), rast(rbind(c(1, NA))))))`,
    right: '1 2',
  },
  {
    title: 'extract gives NA for a whole number that R cannot hold as an integer: from 2147483648 up, and −2147483648.',
    explains: ({ counterexample }) =>
      (String(counterexample?.expected).match(/\d{10}/g) ?? []).some((number) => Number(number) >= 2 ** 31) &&
      /null|NaN/.test(String(counterexample?.actual)),
    file: {
      about: 'uint32 cells of 2147483648, with x from 10 to 14 and y from 40 to 43',
      make: counting({ type: 'UInt32', more: 'band.Fill(2147483648)' }),
    },
    code: `${TERRA}\ncat(suppressWarnings(extract(rast("file.tif"), cbind(10.5, 42.5)))[[1]])`,
    right: '2147483648',
  },
];
