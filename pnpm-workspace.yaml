packages:
  - packages/*

# bundleDependencies needs a flat node_modules to be packed.
nodeLinker: hoisted
