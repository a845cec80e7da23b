/** Text copied from an e-mail, a contact card or a spreadsheet often has spaces or unseen marks around it. */
export function trimPasted(typed: string): string {
  const characters = Array.from(typed);
  const isSeen = (character: string): boolean => !/[\s\p{Cf}]/u.test(character);
  return characters.slice(characters.findIndex(isSeen), characters.findLastIndex(isSeen) + 1).join("");
}
