/** Each compiler turns a cell's observe.ts into observe.js. */
const { writeFileSync } = require('node:fs');
const { babelOptions, swcOptions } = require('./printed-options');
const { run, tool } = require('./tools');

const emit = (compile) => (cell) => writeFileSync(cell.file.replace(/ts$/, 'js'), compile(cell).code);
const tsc = (version) => (cell) => run(cell.folder, process.execPath, tool(`typescript-${version}/bin/tsc`));

const swc = (decoratorVersion) =>
  emit(({ source, legacy, define }) => {
    const { jsc } = swcOptions();
    const transform = { ...(legacy ? jsc.transform : { decoratorVersion }), useDefineForClassFields: define };
    return require('@swc/core').transformSync(source, { swcrc: false, jsc: { ...jsc, transform } });
  });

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
      caller: { name: 'cell', supportsStaticESM: true },
      ...babelOptions(legacy ? 'legacy' : '2023-11'),
    }),
  ),
};
