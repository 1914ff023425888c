// Modules that build/build.js makes.

declare module "lztrace:validator" {
  const matchesSchema: {
    (value: unknown): boolean;
    errors?: { instancePath: string; message?: string }[] | null;
  };
  export default matchesSchema;
}

declare module "lztrace:engine" {
  /** Emscripten's loader and the gzipped module in base64; both absent in a build without Emscripten. */
  export const loader: ((settings: object) => Promise<{ _answer_request(): void }>) | undefined;
  export const packedModule: string;
}

declare module "lztrace:recordings" {
  const recordings: [request: string, reply: string][];
  export default recordings;
}

declare module "*.css";
