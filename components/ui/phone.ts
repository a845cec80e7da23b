/** "+16125550142" is "(612) 555-0142". Other countries' numbers stay as they are. */
export function formatPhone(e164: string): string {
  return e164.replace(/^\+1(\d{3})(\d{3})(\d{4})$/, "($1) $2-$3");
}
