module.exports = {
  globalSetup: './install.js',
  globalTeardown: './uninstall.js',
  // One spec can compile while another waits for npm.
  maxWorkers: 2,
  testMatch: ['<rootDir>/*.spec.js'],
  transform: {},
  testTimeout: 600_000,
  verbose: true,
};
