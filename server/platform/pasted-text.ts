/** Tag characters are unseen too, but they end the emoji of some flags. */
const UNSEEN = /(?![\u{e0020}-\u{e007f}])[\s\p{Cf}]/u;

const isSeen = (character: string): boolean => !UNSEEN.test(character);

/** Text copied from an e-mail, a contact card or a spreadsheet often has spaces or unseen marks around it. */
export function trimPasted(typed: string): string {
  const characters = Array.from(typed);
  return characters.slice(characters.findIndex(isSeen), characters.findLastIndex(isSeen) + 1).join("");
}
