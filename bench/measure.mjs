// Time and peak memory of a command with all its child processes. Memory is read from /proc, so this needs Linux.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";

const sampleEveryMs = 10;
/** Where a machine names extra certificates, Node parses them at each start, which no measured program needs. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function read(file) {
  try {
    return fs.readFileSync(file, "utf8");
  } catch {
    // The process has just ended.
    return "";
  }
}

function sample(pid, peaks) {
  const kilobytes = /VmHWM:\s+(\d+)/.exec(read(`/proc/${pid}/status`))?.[1];
  if (kilobytes) peaks.set(pid, Number(kilobytes));
  for (const child of read(`/proc/${pid}/task/${pid}/children`).match(/\d+/g) ?? []) sample(Number(child), peaks);
}

/** Memory is the sum of each process's own peak, which is never less than the peak of their sum. */
export async function measure({ command, args, cwd, exits = [0, 1] }) {
  if (!fs.existsSync("/proc/self/status")) throw new Error("Measuring memory needs Linux's /proc");
  const start = performance.now();
  const child = spawn(command, args, { cwd, env, stdio: ["ignore", "ignore", "inherit"] });
  const peaks = new Map();
  const timer = setInterval(() => sample(child.pid, peaks), sampleEveryMs);
  const [code, signal] = await once(child, "exit").finally(() => clearInterval(timer));
  if (!exits.includes(code)) throw new Error(`${[command, ...args].join(" ")} ended with ${code ?? signal}`);
  const megabytes = [...peaks.values()].reduce((sum, each) => sum + each, 0) / 1024;
  return { seconds: (performance.now() - start) / 1000, megabytes };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs two commands in turn, so that a busy moment hits both. Ratios are the medians of each pair's own. */
export async function compare(subject, peer, runs) {
  const pairs = [];
  for (let run = 0; run < runs; run++) pairs.push([await measure(subject), await measure(peer)]);
  const summary = (key) => ({
    own: median(pairs.map(([own]) => own[key])),
    peer: median(pairs.map(([, other]) => other[key])),
    ratio: median(pairs.map(([own, other]) => own[key] / other[key])),
  });
  return { time: summary("seconds"), memory: summary("megabytes") };
}
