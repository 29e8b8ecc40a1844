/** A class in `methods` and `properties`. */
import { composite, type CompositeOptions } from 'forall-decorators';

class Page {
  private constructor() {}
  get width(): number { return 1; }
  draw(): void {}
}
abstract class Pen {
  protected constructor(readonly id: number) {}
  get color(): string { return 'black'; }
  lift(): void {}
}

@composite('pages', { methods: Page, properties: Page, result: 'primary' })
export class Pages { pages: Page[] = []; }

@composite('pens', { methods: Pen, properties: Pen })
export class Pens { pens: Pen[] = []; }

export const kept: CompositeOptions = { methods: Page };

// strict error: not assignable
@composite('pages', { methods: () => Page })
export class Lazy { pages: Page[] = []; }

// strict error: not assignable
@composite('pages', { properties: (page: Page) => page.width })
export class Picked { pages: Page[] = []; }

// error: not assignable
@composite('pages', { methods: Page.prototype })
export class Instance { pages: Page[] = []; }
