/** The worker's bundle as text. A page at a file: URL may start a worker only from a Blob. */
declare const WORKER_SOURCE: string;
/** The suite's classes. Importing them would put the whole suite in the page's script. */
declare const SUITE_CLASSES: readonly string[];
