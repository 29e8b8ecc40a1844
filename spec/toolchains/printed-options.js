/** SWC's and Babel's options, taken from the files that docs/toolchains.md prints. */
const { setUpIn } = require('./fresh-project');

const printed = (heading) => setUpIn('docs/toolchains.md', heading).config;
const exportOf = (code) => new Function(code.replace(/export default|module\.exports =/, 'return'))();

exports.swcOptions = () => {
  const [[, options]] = Object.values(exportOf(printed('SWC')).transform);
  return options;
};

exports.babelOptions = (version) => exportOf(printed('Babel').replace("'legacy'", `'${version}'`));
