/**
 * Gives the two functions that define a faulty implementation: the reference, with some factory methods replaced.
 * `fails` lists requirements that it must fail, and those of `home` need no class.
 */
export function faultsOf(home) {
  const define = (level) => (name, fails, factory) => ({
    name,
    level,
    home,
    fails: fails.split(' ').map((id) => (id.includes('/') ? id : `${home}/${id}`)),
    factory,
  });
  return {
    /** It breaks what the standard or the interfaces say, so a mandatory requirement must fail. */
    fault: define('mandatory'),
    /** It breaks only a ruling, so only recommended requirements may fail. */
    convention: define('recommended'),
  };
}
