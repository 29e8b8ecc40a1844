/** `'mirror'` is typed as the targets' own result. */
import { composite, forAll, forwarded, multimethod } from 'forall-decorators';
import { typeOf } from './support.js';

interface Page { write(text: string): this; }
interface Query extends Promise<number[]> { where(id: number): Query; }
interface Doc {
  readonly cover: Page;
  title: string;
  addPage(): Page;
  embed(): Promise<Page>;
  select(): Query;
}

export class Docs {
  backends: Doc[] = [];

  @forAll('backends', { result: 'mirror' }) addPage(): Page { return forwarded(); }
  @forAll('backends', { result: 'mirror', async: true }) embed(): Promise<Page> { return forwarded(); }
  @forAll('backends', { result: 'mirror' }) get cover(): Page { return forwarded(); }
  @multimethod({ result: 'mirror' }) accessor select!: Doc['select'];

  // error: not what result 'mirror' gives: declare one target's result
  @forAll('backends', { result: 'mirror', to: 'addPage' }) pages(): Page[] { return forwarded(); }
  // error: the targets return promises
  @forAll('backends', { result: 'mirror', to: 'embed' }) atOnce(): Page { return forwarded(); }
  // error: needs the option async: true
  @multimethod({ result: 'mirror', to: 'embed' }) accessor later!: Doc['embed'];
  // error: quorum cannot go with result 'mirror'
  @forAll('backends', { result: 'mirror', to: 'addPage', quorum: 1 }) raced(): Page { return forwarded(); }
}

export interface Tee extends Doc {}
@composite('docs', { methods: ['addPage', 'embed', 'select'], properties: ['title', 'cover'], result: 'mirror' })
export class Tee { docs: Doc[] = []; }
typeOf(new Tee().addPage().write('')).is<Page>();

export interface Unchosen extends Doc {}
// error: such as 'mirror' for a stand-in
@composite('docs', { methods: ['addPage'] })
export class Unchosen { docs: Doc[] = []; }
