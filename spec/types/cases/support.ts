export interface Backend {
  readonly closed: boolean;
  level: number;
  draw(x: number, y: number): void;
  measure(text: string): number;
  find(id: string): string | undefined;
  flush(): boolean;
  trim(text: string): string;
  save(path: string): Promise<string>;
  close(): Promise<void>;
  echo<T>(value: T): T;
  wrap<T>(value: T): T[];
  parse(text: string): number;
  parse(bytes: Uint8Array, offset: number): boolean;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- it must not reach the results
  loose(): any;
  onEnd?(): void;
}

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** `typeOf(x).is<T>()` compiles only if `x` has exactly the type `T`. */
export declare function typeOf<A>(value: A): {
  is<B>(...proof: Same<A, B> extends true ? [] : [differs: never]): void;
};
