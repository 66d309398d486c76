/** The file in examples/ports that `eigencheck adapter` prints for each language. The build copies them to dist/adapters. */
export const ADAPTERS = {
  python: "adapter.py",
  julia: "adapter.jl",
  r: "adapter.R",
  c: "adapter.c",
  cpp: "adapter.cpp",
  go: "adapter.go",
  rust: "adapter.rs",
  java: "Adapter.java",
  typescript: "adapter.ts",
} as const;

export const LANGUAGES = Object.keys(ADAPTERS) as (keyof typeof ADAPTERS)[];
