// The build replaces this module with a copy of workerpool that names no Node module, which bundlers would trip over.
export { default } from 'workerpool';
