// Compiles the AssemblyScript kernels and embeds them in a TypeScript module, so that loading them needs no I/O
// and works alike in Node and in browsers.
import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

async function compile(name, flags) {
  let binary;
  const { error, stderr } = await asc.main(
    [`src/kernels/assembly/${name}.ts`, "-O3", "--noAssert", "--runtime", "stub", "-o", "out.wasm", ...flags],
    {
      writeFile: (_name, contents) => {
        binary = contents;
      },
    },
  );
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return `export const ${name}Binary: string = "${Buffer.from(binary).toString("base64")}";\n`;
}

// The math module stays free of SIMD so that every engine can generate the same matrices. Without a maximum, its
// memory would take addresses that are scarce under ulimit -v.
const modules = [await compile("math", ["--maximumMemory", "1"]), await compile("algebra", ["--enable", "simd"])];
mkdirSync("src/kernels/generated", { recursive: true });
writeFileSync("src/kernels/generated/binaries.ts", `// Written by scripts/build-kernels.js.\n${modules.join("")}`);
