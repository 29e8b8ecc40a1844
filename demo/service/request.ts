/** Throws unless the answer is good. A redirect is not followed, because a login page would pass for an answer. */
export async function request(url: string, init: RequestInit): Promise<{ status: number; text: string }> {
  const response = await fetch(url, { ...init, redirect: 'manual' });
  if (response.ok) return { status: response.status, text: await response.text() };
  await response.body?.cancel();
  throw new Error(`HTTP ${response.status} ${response.statusText}`);
}
