const fields = () => new URLSearchParams(location.hash.slice(1));

/**
 * Keeps a choice in the address, so that Back and a link bring the same view. `choose` gets what
 * the address says, now and when it changes. Returns the function that records a choice.
 */
export function inAddress(name, options, usual, choose) {
  const words = options.map(([value, label]) => String(typeof value === "object" ? label : value));
  function read() {
    const place = words.indexOf(fields().get(name));
    choose(place < 0 ? usual : options[place][0]);
  }
  addEventListener("hashchange", read);
  if (fields().has(name)) {
    read();
  }
  return (chosen) => {
    const all = fields();
    all.set(name, words[options.findIndex(([value]) => value === chosen)]);
    try {
      history.replaceState(null, "", `#${all}`);
    } catch {
      // A notebook's frame has no address.
    }
  };
}
