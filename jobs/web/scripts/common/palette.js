export const INK = "#1a1a1a";
export const MUTED = "#555555";
export const GRID = "#e6e6e6";
export const FAINT = "#c4c4c4";
export const BLUE = "#0072b2";
export const ORANGE = "#e69f00";

/** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
export const CATEGORIES = [BLUE, "#d55e00", "#009e73", "#cc79a7", ORANGE, "#56b4e9", "#f0e442"];

const DASHES = [null, "6 3", "2 2", "8 3 2 3"];
const SYMBOLS = ["Circle", "Square", "Triangle", "Diamond", "Cross", "Star", "Wye"];

/** A series differs in dash and symbol as well as colour, so that it survives a grey print. */
export function seriesStyle(index) {
  return {
    // The last colour, yellow, is too pale for a line.
    colour: CATEGORIES[index % (CATEGORIES.length - 1)],
    dash: DASHES[index % DASHES.length],
    symbol: d3[`symbol${SYMBOLS[index % SYMBOLS.length]}`],
  };
}

/** The line for a nominal value. */
export const REFERENCE = { colour: INK, dash: "6 3", width: 1 };
