/** The page's element with that id, which `page/player.ts` has written. */
export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no element "${id}".`);
  return element as Kind;
}

/** Hides a list and its label where there is nothing to choose. */
export function fill(list: HTMLSelectElement, options: readonly HTMLOptionElement[], value: string | number): void {
  list.replaceChildren(...options);
  list.value = String(value);
  if (list.parentElement) list.parentElement.hidden = options.length < 2;
}

/** Offers a file. Its name has the letters and digits of the page's title and of its own. */
export function download(title: string, extension: string, contents: Blob): void {
  const words = `${document.title} ${title}`.match(/[\p{L}\p{N}]+(?:\.\d+)?/gu) ?? ["fsfi"];
  const link = document.createElement("a");
  link.download = `${[...words.join("-")].slice(-80).join("")}.${extension}`;
  link.href = URL.createObjectURL(contents);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
