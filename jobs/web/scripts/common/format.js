const minus = (text) => text.replace("-", "−");

/** A count, with thousands separated. Null is the unbounded end of a range. */
export function count(value) {
  return value === null ? "∞" : d3.format(",")(value);
}

export function fixed(value, digits) {
  return value === null ? "–" : minus(value.toFixed(digits)).replace("Infinity", "∞");
}

/** A number to so many significant digits, without trailing zeros. */
export function short(value, digits = 3) {
  return minus(String(Number(value.toPrecision(digits))));
}

export function plural(number, noun) {
  return `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/** A p-value from so many draws. The least that they can give is written as a limit. */
export function pValue(p, draws) {
  const floor = 1 / (draws + 1);
  if (p === 0 || p > floor * (1 + 1e-9)) {
    const tipped = p * (1 + 1e-12); // A last 5 then rounds up, as it does in the terminal.
    const text = p < 1e-4 ? tipped.toExponential(2) : tipped.toPrecision(3);
    return p === 0 || p === 1 ? String(p) : text;
  }
  const unit = 10 ** (Math.floor(Math.log10(floor)) - 1);
  return `≤ ${short(Math.ceil(floor / unit - 1e-9) * unit)}`;
}

export function pStatement(p, draws) {
  const text = pValue(p, draws);
  return text.startsWith("≤") ? `p ${text}` : `p = ${text}`;
}

export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function listed(words) {
  return new Intl.ListFormat("en-GB").format(words);
}

/** The ends of an interval of counts. A comma between them would pass for one of thousands. */
export function span(lower, upper) {
  return lower === upper ? count(lower) : `${count(lower)} to ${count(upper)}`;
}
