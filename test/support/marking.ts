/** The source with a finding expected on its first line, or on the first line that has `text`. */
export function marked(source: string, text = "") {
  const end = `${source}\n`.indexOf("\n", source.indexOf(text));
  return `${source.slice(0, end)} // finding${source.slice(end)}`;
}
