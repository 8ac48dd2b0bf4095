/** Users' text with its line breaks and control characters as spaces, so it cannot pose as a header or a paragraph. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ').trim();
