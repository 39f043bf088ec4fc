import { rebuildReport } from "../run/report-folder.js";
import { EXIT, print } from "./terminal.js";

export default function report(directory: string): number {
  print(`Report: ${rebuildReport(directory)}`);
  return EXIT.done;
}
