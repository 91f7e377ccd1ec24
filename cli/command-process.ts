// The scripts that `check --reproduce` writes import this file by its path, so it stays here.
export { CommandProcess } from './checking/command-process.js';
