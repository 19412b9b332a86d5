// Zero ships its server and its client as one package. The benchmark bundles only the client, which imports
// these. The rest would double the lockfile, and bring optional peers of Vite and Redis into every install.
const ZERO_CLIENT_NEEDS =
  /^(@rocicorp\/(lock|logger|resolver)|@badrap\/valita|@standard-schema\/spec|compare-utf8)$/;

function readPackage(manifest) {
  if (manifest.name !== '@rocicorp/zero') return manifest;
  const needed = Object.entries(manifest.dependencies).filter(([name]) => ZERO_CLIENT_NEEDS.test(name));
  return {
    ...manifest,
    dependencies: Object.fromEntries(needed),
    peerDependencies: {},
    peerDependenciesMeta: {},
  };
}

module.exports = { hooks: { readPackage } };
