/** A user's text with nothing left in it that a terminal would obey, or that would turn the line round. */
export function inert(text: string): string {
  return text.replace(/[\t\n\r]+/g, ' ').replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}
