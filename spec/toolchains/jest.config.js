module.exports = {
  globalSetup: './install.js',
  globalTeardown: './uninstall.js',
  // One spec can compile while another waits for npm.
  maxWorkers: 2,
  testMatch: ['<rootDir>/*.spec.js'],
  // For the helpers that this suite shares with the main one.
  transform: {
    '\\.ts$': ['ts-jest', { tsconfig: { target: 'es2022', module: 'commonjs', isolatedModules: true } }],
  },
  testTimeout: 600_000,
  verbose: true,
};
