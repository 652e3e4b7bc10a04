import { concurrently } from "../util/concurrently.js";

const PAGES_AT_A_TIME = 4;
export const PAGE_SIZE = 100;
/** For brief records, which cost the server so little that the number of requests counts for more. */
export const BRIEF_PAGE_SIZE = 250;

export interface Page {
  first: number;
  max: number;
}

export interface Paging {
  max?: number;
  /** The list's likely length, which spares waiting for the first page. */
  expected?: number;
}

/** Reads a list to its last page. After a full first page it asks for several pages at a time. */
export async function allPages<T>(
  readPage: (page: Page) => Promise<T[]>,
  { max = PAGE_SIZE, expected = 0 }: Paging = {},
): Promise<T[]> {
  const pages: T[][] = [];
  do {
    const count = pages.length === 0 ? Math.floor(expected / max) + 1 : PAGES_AT_A_TIME;
    const firsts = Array.from({ length: count }, (_, offset) => (pages.length + offset) * max);
    pages.push(...(await concurrently(firsts, (first) => readPage({ first, max }), PAGES_AT_A_TIME)));
  } while (pages.at(-1)?.length === max);
  return pages.flat();
}
