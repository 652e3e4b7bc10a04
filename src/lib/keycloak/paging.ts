const PAGE_SIZE = 100;
/** For brief user records, which cost the server so little that the number of requests counts for more. */
export const BRIEF_PAGE_SIZE = 250;

export interface Page {
  first: number;
  max: number;
}

/** Reads a list to its last page. After a full first page it asks for `ahead` pages at a time. */
export async function allPages<T>(readPage: (page: Page) => Promise<T[]>, ahead = 4, max = PAGE_SIZE): Promise<T[]> {
  const pages = [await readPage({ first: 0, max })];
  while (pages.at(-1)?.length === max) {
    const firsts = Array.from({ length: ahead }, (_, offset) => (pages.length + offset) * max);
    pages.push(...(await Promise.all(firsts.map((first) => readPage({ first, max })))));
  }
  return pages.flat();
}
