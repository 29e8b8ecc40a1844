/** A failure in words. `fetch` says only "fetch failed", and leaves the reason to the code of its cause. */
export function why(error: unknown): string {
  const { message, cause } = Object(error) as { message?: string; cause?: { code?: string } };
  return cause?.code ?? message ?? String(error);
}
