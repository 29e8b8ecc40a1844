module.exports = {
  globalSetup: './install.js',
  globalTeardown: './uninstall.js',
  testMatch: ['<rootDir>/*.spec.js'],
  transform: {},
  testTimeout: 600_000,
  verbose: true,
};
