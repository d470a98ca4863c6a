// Builds dist/: the package in dist/lib, and around it the page, which any static host can serve.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const TARGET = "wasm32-unknown-unknown";
const here = dirname(import.meta.dirname);
const root = join(here, "../..");
const dist = join(here, "dist");

/** @param {...string} args */
const rustc = (...args) => execFileSync("rustc", args, { encoding: "utf8" }).trim();

/** @returns {string} the module's path */
function buildModule() {
  const out = join(root, "target/wasm");
  const args = ["build", "--release", "--locked", "-p", "stripfit-wasm", "--target", TARGET, "--target-dir", out];
  // Standard output belongs to `npm pack`.
  /** @type {import("node:child_process").ExecFileSyncOptions} */
  const options = { cwd: here, stdio: ["ignore", 2, 2] };
  if (existsSync(rustc("--print", "target-libdir", "--target", TARGET))) {
    execFileSync("cargo", args, options);
  } else if (existsSync("/usr/lib/rustlib/src/rust/library")) {
    // Debian's Rust builds the standard library from its source. It brings no linker for this target, but rustup does.
    const linker = join(rustc("--print", "target-libdir"), "../bin/rust-lld");
    const linking = existsSync(linker) ? { CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker } : {};
    const env = { ...process.env, ...linking, RUSTC: "/usr/bin/rustc", RUSTC_BOOTSTRAP: "1" };
    execFileSync("/usr/bin/cargo", ["-Zbuild-std=std,panic_abort", ...args], { ...options, env });
  } else {
    console.error(`Run \`rustup target add ${TARGET}\`, or install Debian's rustc-web, cargo-web and rust-web-src.`);
    process.exit(1);
  }
  return join(out, TARGET, "release/stripfit_wasm.wasm");
}

const module = buildModule();
rmSync(dist, { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { cwd: here, stdio: ["ignore", 2, 2] });
copyFileSync(module, join(dist, "lib/stripfit.wasm"));
for (const file of ["page/index.html", "page/page.css", "../../examples/kitchen.csv", "../../examples/rack.csv"]) {
  copyFileSync(join(here, file), join(dist, basename(file)));
}
for (const licence of ["LICENSE-APACHE", "LICENSE-MIT"]) copyFileSync(join(root, licence), join(here, licence));
copyFileSync(join(root, "docs/javascript.md"), join(here, "README.md"));
