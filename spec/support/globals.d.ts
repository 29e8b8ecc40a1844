/** How the running Jest project compiles and configures the specs. */
declare const MODE: {
  experimentalDecorators: boolean;
  useDefineForClassFields: boolean;
  codegen: boolean;
  share?: number;
};
