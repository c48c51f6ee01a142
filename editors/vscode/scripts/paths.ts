import * as path from "node:path";
import { name, version } from "../package.json";

export const extensionRoot = path.resolve(__dirname, "..");
export const projectRoot = path.resolve(extensionRoot, "../..");
export const hostTarget = `${process.platform}-${process.arch}`;

export function vsixPath(target: string): string {
  return path.join(extensionRoot, "dist", `${name}-${version}-${target}.vsix`);
}
