const figure = (number) => number.toLocaleString("en-US", { maximumFractionDigits: number < 100 ? 2 : 0 });
const verdict = (met) => (met ? "met" : "MISSED");
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

async function medianOf(runs, measure) {
  const results = [];
  for (let run = 0; run < runs; run++) results.push(await measure(run));
  return median(results);
}

/** As Markdown, so that it can go into the docs as it is. */
function printTable(head, rows) {
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => row[column].length)));
  const lines = [head, widths.map((width) => "-".repeat(width)), ...rows];
  console.log(
    `\n${lines.map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`).join("\n")}`,
  );
}

module.exports = { figure, median, medianOf, printTable, verdict };
