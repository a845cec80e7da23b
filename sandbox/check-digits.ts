// The sandbox's API and its card forms check numbers alike, so this file runs on the server and in the browser.

export function passesLuhn(digits: string): boolean {
  const sum = Array.from(digits, Number)
    .reverse()
    .map((digit, place) => (place % 2 ? digit * 2 : digit))
    .reduce((total, value) => total + (value > 9 ? value - 9 : value), 0);
  return sum % 10 === 0;
}

/** Nine digits with the check digit of the American Bankers Association, whose weights are 3, 7 and 1. */
export function isRoutingNumber(digits: string): boolean {
  const sum = Array.from(digits, Number).reduce((total, digit, place) => total + digit * ([3, 7][place % 3] ?? 1), 0);
  return /^\d{9}$/.test(digits) && sum % 10 === 0;
}
