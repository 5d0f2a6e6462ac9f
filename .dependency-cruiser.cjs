// Imports run one way: among files, folders and entry points, types included.
module.exports = {
  forbidden: [
    { name: 'circle-of-files', severity: 'error', from: {}, to: { circular: true } },
    { name: 'circle-of-folders', severity: 'error', scope: 'folder', from: {}, to: { circular: true } },
    {
      // A folder's files import its subfolders, so this closes a circle, but one that the rule above does not see.
      name: 'import-from-parent-folder',
      severity: 'error',
      from: { path: '^(.+)/[^/]+/[^/]+$' },
      to: { path: '^$1/[^/]+$' },
    },
  ],
  options: {
    exclude: 'node_modules|\\.spec\\.ts$|\\.json$|/(spec-support|conformance|type-tests)/',
    tsPreCompilationDeps: true,
    tsConfig: { fileName: `${__dirname}/tsconfig.json` },
  },
};
