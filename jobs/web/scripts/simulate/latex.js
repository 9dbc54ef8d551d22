const REPLACEMENTS = new Map([
  ["\\", "\\textbackslash{}"],
  ["~", "\\textasciitilde{}"],
  ["^", "\\textasciicircum{}"],
  ["<", "\\textless{}"],
  [">", "\\textgreater{}"],
  ["|", "\\textbar{}"],
  // After a line break, these two would be read as its arguments.
  ["[", "{[}"],
  ["*", "{*}"],
  ["−", "$-$"],
  ["–", "--"],
  ["∞", "$\\infty$"],
  ["α", "$\\alpha$"],
  ["λ", "$\\lambda$"],
  ["μ", "$\\mu$"],
  ["†", "$\\dagger$"],
  ["“", "``"],
  ["”", "''"],
  ...[..."&%$#_{}"].map((character) => [character, `\\${character}`]),
]);

function escaped(text) {
  return [...text.replace(/\s/g, " ")]
    .map((character) => REPLACEMENTS.get(character) ?? character)
    .join("")
    .replaceAll("k$\\mu$", "$k_\\mu$");
}

/** A pivoted table in LaTeX, for the booktabs package. */
export function latex({ down, spans, measures, blocks }, caption) {
  const row = (cells) => `    ${cells.join(" & ")} \\\\`;
  const width = measures.length;
  const spanned = spans.map(
    ({ text, tex }) => `\\multicolumn{${width}}{c}{${tex ?? escaped(text)}}`,
  );
  const rules = spans.map((_, i) => {
    const first = down.length + i * width + 1;
    return `\\cmidrule(lr){${first}-${first + width - 1}}`;
  });
  return [
    "% Needs \\usepackage{booktabs}",
    "\\begin{table}",
    "  \\centering",
    `  \\caption{${escaped(caption)}}`,
    `  \\begin{tabular}{${"l".repeat(down.length)}${"r".repeat(width * spans.length)}}`,
    "    \\toprule",
    row([...down.map(() => ""), ...spanned]),
    `    ${rules.join(" ")}`,
    row([
      ...down.map(({ name, tex }) => tex ?? escaped(name)),
      ...spans.flatMap(() => measures.map(({ title }) => title)),
    ]),
    ...blocks.flatMap((block) => [
      "    \\midrule",
      ...block.map(({ labels, cells }) => row([...labels.map(escaped), ...cells.map(cell)])),
    ]),
    "    \\bottomrule",
    "  \\end{tabular}",
    "\\end{table}",
    "",
  ].join("\n");
}

function cell({ text, short, repaired }) {
  const number = short ? `\\textbf{${escaped(text)}}` : escaped(text);
  return repaired ? `${number}\\rlap{$^\\dagger$}` : number;
}
