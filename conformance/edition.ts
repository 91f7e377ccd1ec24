/**
 * The newest edition of the suite. A run of an older one leaves out the requirements and the variation that came later,
 * and generates for a seed the very cases that it always did. So whatever changes what a generator draws, or lets a check
 * go further than before, must depend on the edition.
 */
export const EDITION = 2;
