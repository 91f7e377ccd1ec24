#!/usr/bin/env node
// The bundle starts several times as fast as the modules that it is made from. The suite is not in it, so the commands
// that use the suite run from the modules, where both share one copy of each class.
const usesSuite = ['check', 'validate', 'fixtures'].includes(process.argv[2]);
await import(usesSuite ? './program.js' : './bundle/program.js');

export {};
