// The heap's pages, and the pool of free ones.
//
//   | header | marks | cells in use (stress mode) | cell | cell | ... |
//   0        16      272                          528                 16384
//
// A page holds cells of one size. A cell too large for that takes a run of pages, with one header. Either
// way, masking the address of a cell gives its header. There is a mark bit for each eight bytes.

export const PAGE_SIZE: usize = 16384;
export const BITMAP_SIZE: usize = PAGE_SIZE / 64;
const HEADER_SIZE: usize = 16;
export const FIRST_CELL_OFFSET: usize = HEADER_SIZE + 2 * BITMAP_SIZE;

@unmanaged
export class Page {
  /** The next in a list of free runs, or of pages with room. */
  next: Page | null;
  /** Zero for a free run. */
  cellSize: usize;
  pageCount: usize;

  @inline
  static of(cell: usize): Page {
    return changetype<Page>(cell & ~(PAGE_SIZE - 1));
  }

  @inline
  get start(): usize {
    return changetype<usize>(this);
  }

  @inline
  get end(): usize {
    return this.start + this.pageCount * PAGE_SIZE;
  }

  @inline
  get marks(): usize {
    return this.start + HEADER_SIZE;
  }

  @inline
  get cellsInUse(): usize {
    return this.marks + BITMAP_SIZE;
  }
}

/** The byte that holds a cell's mark. */
@inline
export function markByteOf(cell: usize): usize {
  return Page.of(cell).marks + ((cell & (PAGE_SIZE - 1)) >> 6);
}

@inline
export function markBitOf(cell: usize): u32 {
  return 1 << (((<u32>cell) >> 3) & 7);
}

export namespace pages {
  /** Objects below this address are static, and never collected. */
  export let start: usize = 0;
  export let end: usize = 0;
}

/** Bin n lists the free runs of at least 2^n pages and fewer than 2^(n+1). */
const BIN_COUNT = 18;
const BINS = memory.data(BIN_COUNT * 4, 4);
const WASM_PAGE_SIZE: usize = 65536;

function binFor(pageCount: usize): usize {
  return BINS + (31 - clz<u32>(<u32>pageCount)) * 4;
}

export function startPagesAt(address: usize): void {
  pages.start = pages.end = (address + PAGE_SIZE - 1) & ~(PAGE_SIZE - 1);
  growMemoryTo(pages.end);
}

/** Leaves room beyond `end`, so that reading a whole word at the end of a cell is safe. */
function growMemoryTo(end: usize): bool {
  const missing = <i32>(end / WASM_PAGE_SIZE + 1) - memory.size();
  // Growing is slow, so ask for a quarter more, but settle for what is needed.
  return missing <= 0 || memory.grow(missing + 16 + memory.size() / 4) >= 0 || memory.grow(missing) >= 0;
}

export function forgetFreeRuns(): void {
  memory.fill(BINS, 0, BIN_COUNT * 4);
}

export function addFreeRun(start: usize, pageCount: usize): void {
  const run = changetype<Page>(start);
  run.cellSize = 0;
  run.pageCount = pageCount;
  run.next = load<Page | null>(binFor(pageCount));
  store<Page>(binFor(pageCount), run);
}

function takeFreeRun(pageCount: usize): Page | null {
  for (let bin = binFor(pageCount); bin < BINS + BIN_COUNT * 4; bin += 4) {
    // `next` is a page's first field, so a bin can stand in for the page before the first.
    let before = changetype<Page>(bin);
    for (let run = before.next; run; run = run.next) {
      if (run.pageCount >= pageCount) {
        before.next = run.next;
        if (run.pageCount > pageCount) addFreeRun(run.start + pageCount * PAGE_SIZE, run.pageCount - pageCount);
        return run;
      }
      before = run;
    }
  }
  return null;
}

/** A page, or a run of them, with no cell marked. Null when the engine has no more memory. */
export function takePages(pageCount: usize, cellSize: usize): Page | null {
  let page = takeFreeRun(pageCount);
  if (!page) {
    if (!growMemoryTo(pages.end + pageCount * PAGE_SIZE)) return null;
    page = changetype<Page>(pages.end);
    pages.end += pageCount * PAGE_SIZE;
  }
  memory.fill(page.start, 0, FIRST_CELL_OFFSET);
  page.cellSize = cellSize;
  page.pageCount = pageCount;
  return page;
}
