import { ZCurve } from '@thi.ng/morton';
import { decline } from '../declined.mjs';

/** @type {import('geocoverage/conformance').Adapter} */
export default {
  name: '@thi.ng/morton',
  supports: { sequenceTypes: ['morton'] },
  functions: {
    sequence(_type, sizes) {
      if (sizes.length < 2) decline('A ZCurve has two axes or more.');
      const curve = new ZCurve(sizes.length, 16);
      const range = curve.range(
        sizes.map(() => 0),
        sizes.map((size) => size - 1),
      );
      return Array.from(range, (index) => curve.decode(index));
    },
  },
};
