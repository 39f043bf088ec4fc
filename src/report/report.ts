import { escapeMarkup } from "../files/markup.js";
import type { StoredResults } from "../files/stored-results.js";

/** One self-contained page. */
export function buildReport({ summary, caseText }: StoredResults): string {
  const title = escapeMarkup(summary.title);
  return `<!doctype html><meta charset="utf-8"><title>${title}</title><h1>${title}</h1><p>${summary.status}</p><pre>${escapeMarkup(caseText)}</pre>\n`;
}
