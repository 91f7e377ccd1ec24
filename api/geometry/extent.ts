import type { Envelope } from './envelope.js';
import type { Period } from './period.js';

/** A part of space and time that a domain occupies. */
export interface Extent {
  /** Its bounds in space. */
  readonly envelope: Envelope;
  /** Its bounds in time, where the domain has any. */
  readonly period?: Period;
}
