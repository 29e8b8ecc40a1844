/** Each compiler turns a cell's observe.ts into observe.js. */
const { writeFileSync } = require('node:fs');
const { run, tool } = require('./tools');

const emit = (compile) => (cell) => writeFileSync(cell.file.replace(/ts$/, 'js'), compile(cell).code);
const tsc = (version) => (cell) => run(cell.folder, process.execPath, tool(`typescript-${version}/bin/tsc`));

const swc = (decoratorVersion) =>
  emit(({ source, legacy, define }) =>
    require('@swc/core').transformSync(source, {
      swcrc: false,
      jsc: {
        target: 'es2022',
        parser: { syntax: 'typescript', decorators: true },
        transform: {
          useDefineForClassFields: define,
          ...(legacy ? { legacyDecorator: true } : { decoratorVersion }),
        },
      },
    }),
  );

module.exports = {
  'tsc 5.4': tsc(5.4),
  'tsc 5.9': tsc(5),
  'tsc 6': tsc(6),
  'tsc 7': tsc(7),

  esbuild: ({ folder }) =>
    run(folder, tool('.bin/esbuild'), 'observe.ts', '--outfile=observe.js', '--target=es2022'),

  SWC: swc('2023-11'),
  'SWC 2022-03': swc('2022-03'),

  'Babel 7': emit(({ source, file, legacy, define }) =>
    require('@babel/core').transformSync(source, {
      filename: file,
      cwd: __dirname,
      configFile: false,
      assumptions: { setPublicClassFields: !define },
      presets: [
        // Presets run last to first, and `declare` has to go before the fields are compiled.
        {
          plugins: [
            ['@babel/plugin-proposal-decorators', { version: legacy ? 'legacy' : '2023-11' }],
            '@babel/plugin-transform-class-properties',
            '@babel/plugin-transform-class-static-block',
            '@babel/plugin-transform-private-methods',
          ],
        },
        ['@babel/preset-typescript', { allowDeclareFields: true }],
      ],
    }),
  ),
};
