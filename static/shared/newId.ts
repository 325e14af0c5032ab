/** Not crypto.randomUUID, which a page on plain HTTP lacks. */
export function newId(): string {
  const digits = crypto.getRandomValues(new Uint8Array(36));
  return "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replace(/[xy]/g, (slot, place: number) => {
    const digit = (digits[place] ?? 0) % 16;
    return (slot === "x" ? digit : 8 + (digit % 4)).toString(16);
  });
}
