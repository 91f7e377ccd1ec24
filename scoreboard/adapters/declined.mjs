/**
 * Declines a case that the library does not offer.
 *
 * @param {string} reason
 * @returns {never}
 */
export function decline(reason) {
  throw Object.assign(new Error(reason), { name: 'NotImplementedError' });
}
