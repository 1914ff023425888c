// A sentence is words with symbols among them. Keeping the two apart lets symbols be set as code, and as text.

export type Piece = string | { code: string };
export type Sentence = Piece[];

export const code = (text: string): Piece => ({ code: text });

export function say(words: TemplateStringsArray, ...values: (Piece | Sentence | number)[]): Sentence {
  return words.flatMap((word, index) => {
    const value = values[index] ?? [];
    return [word, ...(typeof value === "number" ? [String(value)] : [value].flat())];
  });
}
