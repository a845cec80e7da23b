/** The widget checks for card numbers too, so this file imports nothing. */

/** The first digits and lengths of Visa, Mastercard, American Express, Diners Club, JCB, Discover and UnionPay. */
const ISSUED = /^(4\d{15}(\d{3})?|(5[1-5]|2[2-7])\d{14}|3[47]\d{13}|3[0689]\d{12}(\d\d)?|(35|6[0245])\d{14}(\d{3})?)$/;
const MAX_GROUPS = 5;

function isCardNumber(digits: string): boolean {
  if (!ISSUED.test(digits)) return false;
  const luhn = Array.from(digits, Number)
    .reverse()
    .map((digit, place) => (place % 2 === 0 ? digit : digit * 2 - (digit > 4 ? 9 : 0)));
  return luhn.reduce((sum, digit) => sum + digit, 0) % 10 === 0;
}

/** A card's digits may stand beside others, such as its expiry. Short groups are left alone: they are phones and dates. */
function hasCardAmong(groups: string[]): boolean {
  return groups.some((_, start) => {
    let digits = "";
    for (const group of groups.slice(start, start + MAX_GROUPS)) {
      digits += group;
      if (isCardNumber(digits)) return true;
      if (group.length < 4) break;
    }
    return false;
  });
}

/** Whether a payment card's number is somewhere in the text, written whole or in groups. */
export function holdsCardNumber(text: string): boolean {
  const runs = text.normalize("NFKC").match(/\d+(?:[\s\p{Pd}\p{Cf}._/,]{1,3}\d+)*/gu) ?? [];
  return runs.some((run) => {
    const groups = run.split(/\D+/);
    return isCardNumber(groups.join("")) || hasCardAmong(groups);
  });
}
