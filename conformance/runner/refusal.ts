// Which exceptions are a library's way of saying no, and which are a fault.

import * as api from '../../api/index.js';
import { errorOf, type Thrown } from './outcomes.js';

const API_ERRORS = Object.entries(api).flatMap(([name, value]) =>
  typeof value === 'function' && value.prototype instanceof Error ? [name] : [],
);

export function isApiError(error: unknown): boolean {
  return API_ERRORS.includes(errorOf(error).name);
}

/** An error without its numbers, so that the same one is known again in another case. */
export function gistOf(error: unknown): string {
  const { name, message } = errorOf(error);
  return `${name}: ${message.replace(/-?\d[\d.]*(e[+-]?\d+)?|-?Infinity|NaN/g, '#').replace(/#([ ,;×]+#)+/g, '#')}`;
}

/** Whether it is one of the API's errors, or what the library also throws for a position that is plainly outside. */
export async function isRefusal({ error, outside }: Thrown): Promise<boolean> {
  return isApiError(error) || !!(await outside?.())?.some((other) => gistOf(other) === gistOf(error));
}
