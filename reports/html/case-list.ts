/**
 * The page's only script: it filters and sorts the list of cases, which is whole without it. The function's text is put
 * into the page, so it may use nothing from outside itself.
 */
export function enableCaseList(): void {
  const [form, list] = [document.querySelector<HTMLFormElement>("#case-filter"), document.querySelector("#case-rows")];
  if (!form || !list) return;
  const rows = [...list.querySelectorAll<HTMLElement>(":scope > details")];
  const field = (name: string): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;
  const words = new Intl.Collator("en", { numeric: true });

  const update = (): void => {
    const { search, sort, ...wanted } = Object.fromEntries(new FormData(form)) as Record<string, string>;
    const terms = search.toLowerCase().split(/\s+/);
    for (const row of rows) {
      const text = `${row.querySelector("summary")?.textContent} ${row.dataset.id}`.toLowerCase();
      row.hidden =
        !terms.every((term) => text.includes(term)) ||
        Object.entries(wanted).some(([name, value]) => value !== "" && row.dataset[name] !== value);
    }
    const order = ({ dataset: a }: HTMLElement, { dataset: b }: HTMLElement): number =>
      sort === "severity"
        ? Number(b.severity) - Number(a.severity) || Number(b.ratio) - Number(a.ratio)
        : words.compare(a[sort] ?? "", b[sort] ?? "");
    list.append(...rows.toSorted(order));
    const shown = rows.filter((row) => !row.hidden).length;
    field("count").value = `${shown} of ${rows.length} shown${wanted.cause === "" ? "" : ", of one cause"}`;
  };
  const show = (cause: string): void => {
    form.reset();
    field("cause").value = cause;
    update();
  };

  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  field("clear").addEventListener("click", () => show(""));
  for (const link of document.querySelectorAll<HTMLElement>("a[data-cause]"))
    link.addEventListener("click", () => show(link.dataset.cause ?? ""));
  form.hidden = false;
  update();
}
