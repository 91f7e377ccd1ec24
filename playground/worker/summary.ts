import type { CoordinateReferenceSystem } from 'geocoverage';
import type { Fact, Summary } from '../messages.js';
import type { Dataset } from './dataset.js';
import { counted, formatValue } from './numbers.js';

export function systemName({ name, id, variantOf }: CoordinateReferenceSystem): string {
  const code = variantOf ?? id;
  return code && code !== name ? `${name} (${code})` : name;
}

export function summarise({ source, reduction, cube }: Dataset): Summary {
  const { name, layout, crs, gridGeometry, sampleDimensions, overviews, metadata } = source;
  const rgb = ['red-band', 'green-band', 'blue-band'].map((role) =>
    sampleDimensions.findIndex(({ colorInterpretation }) => colorInterpretation === role),
  );
  const cell = gridGeometry.resolution.map((size) => formatValue(size, 5)).join(' × ');
  const noData = new Set(sampleDimensions.flatMap(({ noDataValues }) => noDataValues));
  const facts: Fact[] = [
    ['Grid', `${layout.width} × ${layout.height}, ${counted(layout.numBands, 'band')} of ${layout.dataType}`],
    ['System', systemName(crs)],
    ['Cell size', crs.kind === 'engineering' ? cell : `${cell} ${crs.axes[0].unit}`],
    ['No-data', [...noData].map((value) => formatValue(value)).join(', ')],
    ['Overviews', String(overviews.length || '')],
    ['Drawn from', reduction ?? ''],
  ];
  return {
    name,
    cube: cube?.choices,
    facts: facts.filter(([, text]) => text),
    metadata: Object.entries(metadata),
    layers: [
      ...(rgb.includes(-1) ? [] : [{ label: 'Red, green and blue', bands: rgb }]),
      ...sampleDimensions.map(({ description }, band) => ({ label: description, bands: [band] })),
    ],
  };
}
