import { formatNumber } from "../numbers.js";
import type { Finding, Resolution } from "../resolution/resolution.js";
import { type Html, html, section, table } from "./html.js";

const limitOf = ({ bound, limit }: Finding): string => `at ${bound} ${limit}`;

/** A sentence or three for each rule that is broken. */
export function coarseness(findings: readonly Finding[]): string[] {
  return findings.flatMap((finding) => {
    const { label, value, time, since, advice } = finding;
    if (since === undefined) return [];
    const when = time > 0 ? ` at t = ${formatNumber(time, 6)}` : "";
    const first = since < time ? ` It first misses that at t = ${formatNumber(since, 6)}.` : "";
    return `${label}: ${formatNumber(value, 3)}${when}; it should be ${limitOf(finding)}.${first} ${advice}`;
  });
}

export function resolutionWarnings(findings: readonly Finding[]): Html | undefined {
  const items = coarseness(findings).map((warning) => html`<p>${warning}</p>`);
  return items.length > 0 ? html`<div class="notice"><b>Coarse resolution</b>${items}</div>\n` : undefined;
}

export function resolutionSection({ findings, isUnchecked }: Resolution): Html | undefined {
  if (isUnchecked)
    return section("Resolution", html`<p class="notice">Not checked: the fluid in case.yaml cannot be read.</p>`);
  if (findings.length === 0) return undefined;
  const isTimed = findings.some(({ time }) => time > 0);
  const rows = findings.map((finding) => [
    finding.label,
    finding.since === undefined ? formatNumber(finding.value, 3) : html`<b>${formatNumber(finding.value, 3)}</b>`,
    limitOf(finding),
    isTimed && formatNumber(finding.time, 6),
  ]);
  return section(
    "Resolution",
    html`<p class="note">The worst values in the frames on this page. The limits are rules of thumb: only a run with a finer grid and step shows that a result has converged.</p>
${table(["Measure", "Value", "Limit", isTimed ? "Time" : ""], rows, 1)}`,
  );
}
