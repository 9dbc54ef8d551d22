import { INK } from "../common/palette.js";

export const FONT = "Helvetica, Arial, sans-serif";

const ruler = document.createElement("canvas").getContext("2d");

/** Appends an element. Styles are attributes, so that a saved figure needs no style sheet. */
export function add(parent, tag, attributes = {}) {
  const element = parent.append(tag);
  Object.entries(attributes).forEach(([name, value]) => element.attr(name, value));
  return element;
}

export function group(parent, x, y) {
  return add(parent, "g", { transform: `translate(${x},${y})` });
}

export function text(parent, words, x, y, attributes = {}) {
  return add(parent, "text", { x, y, fill: INK, ...attributes }).text(words);
}

export function textWidth(words, size = 12, weight = "normal") {
  ruler.font = `${weight} ${size}px ${FONT}`;
  return ruler.measureText(words).width;
}

/** Shortens words with an ellipsis until they fit a width. */
export function fitted(words, width, size = 12, weight = "normal") {
  if (textWidth(words, size, weight) <= width) {
    return words;
  }
  const letters = [...words].slice(0, Math.ceil(width / 2));
  while (letters.length > 1 && textWidth(`${letters.join("")}…`, size, weight) > width) {
    letters.pop();
  }
  return `${letters.join("")}…`;
}

/**
 * Shortens names to a width, and keeps what tells them apart. The words that all start with go
 * first, and then the stretch whose loss leaves the most of them distinct.
 */
export function fittedNames(names, width, size = 12) {
  const fits = (words) => textWidth(words, size) <= width;
  if (names.every(fits)) {
    return names;
  }
  const start = [...names[0].matchAll(/[ _.:-]/g)]
    .map(({ index }) => names[0].slice(0, index + 1))
    .findLast(
      (words) =>
        names.length > 1 && names.every((name) => name.startsWith(words) && name !== words),
    );
  const rests = names.map((name) => (start ? `…${name.slice(start.length)}` : name));
  const cut = (name, share) => {
    const letters = [...name];
    let words = name;
    for (
      let kept = Math.min(letters.length - 1, Math.ceil(width / 3));
      kept > 0 && !fits(words);
      kept--
    ) {
      const head = Math.round(share * kept);
      words = [...letters.slice(0, head), "…", ...letters.slice(letters.length - kept + head)].join(
        "",
      );
    }
    return words.replace("……", "…");
  };
  const ways = [0.4, 0.2, 0.7, 0, 1].map((share) => rests.map((name) => cut(name, share)));
  return d3.greatest(ways, (own) => new Set(own).size);
}

/** Breaks words into lines that fit a width. */
export function wrapped(words, width, size = 12) {
  const lines = [];
  for (const word of words.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) {
      lines[lines.length - 1] = longer;
    } else {
      lines.push(fitted(word, width, size));
    }
  }
  return lines;
}

export function heading(parent, words, x, y, width) {
  const bold = { "font-size": 13, "font-weight": "bold" };
  return text(parent, fitted(words, width, 13, "bold"), x, y, bold);
}
