// Names without the differences that typing makes.

/** Without case, accents, spaces and punctuation, as `folded` in vocabulary.spelling.py. */
export function folded(text) {
  const letters = text.toLowerCase().replaceAll("ß", "ss").replaceAll("ł", "l").normalize("NFKD");
  return letters.replace(/[^\p{L}\p{N}]/gu, "").replace(/(?<=[aou])e+/g, "");
}
